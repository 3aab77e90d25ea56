"""Says what a business does in a few words: the founder's own where a customer can read them."""

import re
from collections.abc import Iterator

from birthmark import trades
from birthmark.domain.identity import Founder
from birthmark.trades.words import languages_of
from birthmark.writing import stated
from birthmark.writing.composing.capitals import with_capitals
from birthmark.writing.composing.idea import capitalized, read_idea
from birthmark.writing.composing.introduction import introduction
from birthmark.writing.sentences import sentences_of

_SELLING = re.compile(
    r"(?:[^.]{0,40}?\b(?:opening|starting|abrindo|abriendo|abrir)(?= (?:an?|uma?|una?) )"
    r"|[^.]{0,20} (?:and i|e eu|y yo) (?:sell|make|vendemos|fazemos|hacemos)"
    r"|(?:i|we) (?:(?:make|bake|design|grow) and )?(?:sell|make|bake|offer|provide|run|own|do)"
    r"|i(?: am|['’]m)(?= an? )|a gente (?:faz|vende)"
    r"|(?:eu |nós )?(?:(?:faço|fazemos) e )?(?:vendo|vendemos|faço|fazemos|ofereço|oferecemos|dou|sou)"
    r"|(?:yo )?(?:(?:hago|hacemos) y )?(?:vendo|hago|hacemos|ofrezco|ofrecemos|doy|soy)"
    r"|(?:i want to|i['’]d like to) (?:sell|make|offer)|(?:quero|quiero) (?:dar|vender|fazer|hacer|ofe?recer)"
    r"|(?:tenho|temos|tengo|tenemos)(?= (?:uma?|una?) )) ",
    re.IGNORECASE,
)
_ROLE = re.compile(r"(?:eu |yo )?so[uy] ", re.I)  # a later "e" or "y" brings a verb with no pronoun
_ARTICLE = re.compile(r"(?:an?|uma?|una?) ", re.IGNORECASE)
_CHANNEL = re.compile(
    r",? (?:(?:orders?|ordered|sold|bookings?|pedidos|encomendas|citas) )?"
    rf"(?:by|on|via|over|through|pelo|por|no) (?:{stated.WHATSAPP.pattern}|instagram\b).*",
    re.IGNORECASE,
)
# Where the phrase ends, or the founder begins to say something else: "psicóloga e atendo online".
_STOP = re.compile(
    r"[.!?](?: |$)|[;:(—]| [-–] | (?:but|because|mas|pero|porque) "
    r"|(?:,| and| e| y) (?:I|we|eu|yo|quero|quiero|faço|hago|vendo|atendo|atiendo|ajudo|ayudo|dou|doy|tenho"
    r"|tengo|trabalho|trabajo|ofereço|ofrezco|entrego|ensino|enseño|moro|vivo|\w{3,}[aei]mos)\b"
)
_ADDITION = re.compile(
    r",| (?=(?:for|with|in|from|covering|serving|based|near|para|pra|com|con|em|en|desde) )", re.IGNORECASE
)
_REMARK = re.compile(r", | (?:without|so that|sem|sin) ")
_FEWEST_WORDS = 4  # of a sentence that is cut short
_LIST = re.compile(r"(?:(?:[^ ,]+ ){0,2}[^ ,]+, )+(?:[^ ,]+ ){0,3}(?:and|e|y|&) ")
_RELATIVE = re.compile(r" (?:that|which|where|que|onde|donde) ", re.IGNORECASE)
# The founder talking to us about themselves, their plans or the look.
_NOT_FOR_CUSTOMERS = re.compile(
    r"^(?:like|tipo|como|after|depois|después|a gente)\b|\b(?:uber|airbnb|tinder|netflix)$"
    r"|\b(?:uber|airbnb|tinder|netflix) (?:but|for|d[aeo]s?|para)\b"
    r"|\b(?:I|me|my|eu|meus?|minhas?|yo|mis?|want\w*|hop(?:e|ing)|maybe|idk|dunno|something|stuff|etc"
    r"|idei?a|quero|quiero|talvez|quizás?|algo|side hustle|target\w*|aimed|público[- ]alvo|dropshipping"
    r"|(?:extra|passive) income|renda extra|make money|rich people|gente rica)\b|https?:|www\.|[…@]",
    re.IGNORECASE,
)
_LOOSE_END = re.compile(r"\b(?:based|made|sold|people|those|pessoas|personas|gente|feitos?|hechos?)$", re.I)


def what_it_does(founder: Founder, limit: int) -> str:
    """Empty when neither the idea nor the trade can say."""
    trade = trades.of(founder)
    said = introduction(founder.idea, founder.name, founder.language, trade).said
    first_sentence = "".join(sentences_of(said, founder.name)[:1]).rstrip(". ")
    for phrase in (*_phrases(founder), *_shortened(_CHANNEL.sub("", first_sentence))):
        named = trades.find(phrase)
        says_its_name = trade and trade.name(founder.language).lower() in phrase.lower()
        # A trade that was only guessed must not replace the founder's own sentence.
        is_their_own = not founder.trade and (named or first_sentence.startswith(phrase))
        is_the_trade = named == trade or says_its_name or is_their_own
        if len(phrase) <= limit and is_the_trade and _is_publishable(phrase, founder.language):
            return capitalized(with_capitals(phrase))
    return trade.name(founder.language) if trade else ""


def _phrases(founder: Founder) -> Iterator[str]:
    """The idea's opening, then ever less of it."""
    whole = read_idea(founder.idea, founder.name, founder.language).text
    if founder.language not in languages_of(whole):
        return
    selling = _SELLING.match(whole)
    text = _CHANNEL.sub("", _STOP.split(whole[selling.end() if selling else 0 :])[0])
    if not (selling or read_idea(_ADDITION.split(text)[0], founder.name, founder.language).is_phrase):
        return
    if _ROLE.match(whole):
        text = re.split(" [ey] ", text)[0]
    if article := _ARTICLE.match(text):
        text = text[article.end() :]
    if not _LIST.match(text):
        text = text.partition(", ")[0]
    if text.isupper() and " " in text:
        text = text.lower()
    yield text
    if relative := _RELATIVE.search(text):
        text = text[: relative.start()].rstrip(",")
        yield text
    yield from (text[: cut.start()] for cut in reversed(list(_ADDITION.finditer(text))))


def _shortened(sentence: str) -> Iterator[str]:
    yield sentence
    cuts = [cut.start() for cut in _REMARK.finditer(sentence) if not _LIST.match(sentence)]
    yield from (sentence[:at] for at in reversed(cuts) if sentence[:at].count(" ") >= _FEWEST_WORDS - 1)


def _is_publishable(phrase: str, language: str) -> bool:
    return (
        any(map(str.isalpha, phrase))
        and language in languages_of(phrase)
        and not (_NOT_FOR_CUSTOMERS.search(phrase) or _LOOSE_END.search(phrase))
        and not any(pattern.search(phrase) for pattern in stated.STALE)
    )
