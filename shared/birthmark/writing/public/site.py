"""The words on the website. Only those that the site shows are listed."""

from collections.abc import Iterator

from birthmark.domain.business import Business
from birthmark.i18n import N_, Translator
from birthmark.writing import lengths
from birthmark.writing.composing.idea import capitalized
from birthmark.writing.public.headline import what_it_does
from birthmark.writing.public.material import Material, PublicText
from birthmark.writing.public.site_plan import Plan, plan
from birthmark.writing.public.story import public_story
from birthmark.writing.sentences import sentences_of
from birthmark.writing.stated import WHATSAPP
from birthmark.writing.trimming import clip, one_line, sameness

HEADLINE, INTRO, BUTTON, HEADING, TITLE, DESCRIPTION = 70, 180, 28, 32, 90, 160

_STORY = {"site.story_1": N_("Story, first paragraph"), "site.story_2": N_("Story, second paragraph")}
_LISTS = {"services": N_("Services"), "menu": N_("Our menu"), "goods": N_("What we offer")}
_BUTTONS = {
    "whatsapp": {
        "contact": N_("Message us on WhatsApp"),
        "order": N_("Order on WhatsApp"),
        "book": N_("Book on WhatsApp"),
    },
    "link": {"contact": N_("Get in touch"), "order": N_("Order online"), "book": N_("Book online")},
    "phone": {"contact": N_("Call us"), "order": N_("Call to order"), "book": N_("Call to book")},
    "email": {"contact": N_("Email us"), "order": N_("Order by email"), "book": N_("Book by email")},
    "instagram": dict.fromkeys(("contact", "order", "book"), N_("Find us on Instagram")),
}


def texts(material: Material) -> list[PublicText]:
    shown, _ = plan(material), Translator(material.founder.language)
    story = public_story(material.founder, material.synthesis, material.own_words)
    name = one_line(material.founder.name)
    tagline = clip(story.taglines[0], lengths.TAGLINE)
    headline = what_it_does(material.founder, HEADLINE) or _offers(shown.facts, HEADLINE) or name
    headline = material.own_words.get("site.headline", headline)
    intro = material.own_words.get("site.intro", _intro(shown, headline, tagline, _))
    summary = " ".join(map(_sentence, filter(None, (headline, place_beside(headline, shown), intro))))
    title = f"{name} · {headline}" if headline != name and len(f"{name} · {headline}") <= TITLE else name
    found = [
        PublicText("site.headline", headline, HEADLINE, N_("Headline")),
        PublicText("site.intro", intro, INTRO, N_("Line under the headline")),
        *_button(shown, _),
        *_headings(material, shown, _),
        *(
            PublicText(key, _without_repeats(paragraph, name, shown.facts), lengths.STORY_PARAGRAPH, label)
            for (key, label), paragraph in zip(_STORY.items(), story.paragraphs, strict=False)
        ),
        PublicText("site.title", title, TITLE, N_("Title in search results and shared links")),
        PublicText("site.description", summary, DESCRIPTION, N_("Text in search results and shared links")),
    ]
    if tagline.rstrip(".") not in intro:
        found.insert(-2, PublicText("site.closing", tagline, lengths.TAGLINE, N_("Closing line")))
    return [each._replace(text=clip(each.text, each.limit)) for each in found]


def place_beside(headline: str, shown: Plan) -> str:
    """Where the business is, unless the headline already says."""
    address = ", ".join(each.text.rstrip(",") for each in shown.details if each.field == "address")
    place = one_line(shown.facts.area) or address
    words = {sameness(word) for word in headline.split()}
    return "" if words.issuperset(map(sameness, place.split())) else place


def _intro(shown: Plan, headline: str, tagline: str, _: Translator) -> str:
    difference = one_line(shown.facts.difference)
    intro = capitalized(difference) if 0 < len(difference) <= INTRO else tagline
    is_named = any(each.field == "whatsapp" for each in shown.details) or WHATSAPP.search(headline + intro)
    if shown.uses_whatsapp and not is_named:
        longer = f"{_sentence(intro)} {_sentence(_(_BUTTONS['whatsapp'][shown.kind.asks]))}"
        return longer if len(longer) <= INTRO else intro
    return intro


def _button(shown: Plan, _: Translator) -> Iterator[PublicText]:
    """Each way has its own key, so that the founder's "Ring Dave" never labels an email link."""
    if shown.main:
        text = _(_BUTTONS[shown.main.field][shown.kind.asks])
        yield PublicText(f"site.button_{shown.main.field}", text, BUTTON, N_("Main button"))


def _headings(material: Material, shown: Plan, _: Translator) -> Iterator[PublicText]:
    facts, contact = shown.facts, material.contact
    for role, is_shown, text, label in (
        ("offers", facts.offers, _LISTS[shown.kind.lists], N_("Heading of the offers")),
        ("proof", facts.proof, N_("Why people choose us"), N_("Heading of the reviews and proof")),
        ("hours", facts.hours, N_("Hours"), N_("Heading of the hours")),
        ("area", facts.area and (facts.hours or facts.customers), N_("Where"), N_("Heading of the area")),
        ("customers", facts.customers, N_("Who it is for"), N_("Heading of the customers")),
        ("story", True, N_("About us"), N_("Heading of the story")),
        ("contact", shown.details or contact.person, N_("Contact"), N_("Heading of the contact details")),
    ):
        if is_shown:
            yield PublicText(f"site.{role}_heading", _(text), HEADING, label)


def _without_repeats(paragraph: str, name: str, facts: Business) -> str:
    """Leaves out a sentence that is little but facts which the page shows elsewhere."""
    shown = [
        facts.area,
        facts.hours,
        facts.customers,
        facts.difference,
        *(each.name for each in facts.offers),
    ]

    def says_more(sentence: str) -> bool:
        letters = sameness(sentence)
        return 2 * sum(len(fact) for fact in map(sameness, shown) if fact in letters) <= len(letters)

    return "".join(filter(says_more, sentences_of(paragraph, name))).strip() or paragraph


def _offers(facts: Business, limit: int) -> str:
    names = [one_line(each.name) for each in facts.offers[:3]]
    lists = (" · ".join(names[:count]) for count in range(len(names), 0, -1))
    return capitalized(next((each for each in lists if len(each) <= limit), ""))


def _sentence(text: str) -> str:
    return text if text.endswith(tuple(".!?…。")) else f"{text}."
