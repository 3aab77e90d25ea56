import pytest

from birthmark.writing.composing.capitals import with_acronyms, with_capitals
from birthmark.writing.composing.cutting import cut_at


@pytest.mark.parametrize(
    "typed", ["whatsapp", "whats app", "watsap", "wpp", "guasap", "zap", "zapzap", "wsp"]
)
def test_every_spelling_of_whatsapp_is_corrected_and_kept_at_a_cut(typed):
    sentence = f"bolos por encomenda pelo {typed}"
    assert with_capitals(sentence) == "bolos por encomenda pelo WhatsApp"
    assert cut_at(f"{sentence} 11 5555", len(sentence)) == sentence


def test_only_acronyms_get_capitals():
    assert with_capitals("we zap bugs, and do hvac and seo.") == "we zap bugs, and do HVAC and SEO."
    assert with_capitals("eu ia vender: seo.com, @diy") == "eu ia vender: seo.com, @diy"
    assert with_acronyms("ai for cctv", had_capitals=True) == "AI for CCTV"
