"""Makes a business idea, however it was typed, fit into a sentence of ours."""

import re
from typing import NamedTuple

from birthmark import trades
from birthmark.writing import cues
from birthmark.writing.composing.capitals import with_acronyms
from birthmark.writing.trimming import clip, one_line

_LIMIT = 220
_HEADLINE = 120
_THIN = 40  # a first sentence shorter than this needs its second

_ARTICLE = r"(?=(?:an?|uma?|una?) )"
_HELLO = re.compile(
    r"^(?:(?:hi|hello|hey|ok|okay|well|oi|olá|hola|bom|bueno)[!,.]+ |(?:so|basically|então|pues),? )+",
    re.IGNORECASE,
)
_LAUGH = re.compile(r" (?:lol|(?:ha){2,}|(?:ja){2,}|k{3,}|(?:rs){2,})\b", re.IGNORECASE)
_REASON = re.compile(r"(?<=.{12}),? (?:because|porque) ")
# A phrase in the founder's first person is quoted, since our sentences say "we".
_OWN = re.compile(r"\b(?:I|my|eu|meus?|minhas?|yo|mis?)\b")
# "I want to open a bakery" and "a bakery" are the same idea.
_LEAD_IN = re.compile(
    r"(?:(?:i|we)(?: want to| would like to|['’]d like to| plan to| am going to| are going to)"
    r" (?:open|start|launch|create|build|run)"
    r"|(?:i am|i['’]m|we are|we['’]re) (?:opening|starting|launching|creating|building)"
    r"|(?:my|our|the) (?:idea|business) is|it is|it['’]s|we are|we['’]re"
    r"|(?:eu |nós )?(?:quero|queremos|vou|vamos|pretendo) (?:abrir|criar|montar|lançar)"
    r"|(?:yo )?(?:quiero|queremos|voy a|vamos a) (?:abrir|crear|montar|lanzar|poner)"
    r"|(?:a )?minha ideia é|mi idea es|somos|é|es) " + _ARTICLE,
    re.IGNORECASE,
)
_SPEAKER = re.compile(
    r"(?:i|we|my|our|it|they|there|eu|nós|minha|meu|nossa|nosso|yo|mi|nuestr[ao]|nosotr[ao]s|a gente"
    r"|help|to|te|quero|quiero|vou|voy|sou|soy|estou|estoy|tenho|tengo|faço|hago|vendo|ajudo|ayudo|ensino|enseño"
    r"|crio|creo|ofereço|ofrezco|dou|doy|\w{3,}[aei]mos|damos|somos|temos|vamos)\b",
    re.IGNORECASE,
)
_VERB = re.compile(r"\b(?:is|are|will|sells|makes|helps|offers|é|são|es|son|vende|ajuda|ayuda)\b", re.I)
_CLAUSE = re.compile(r"\b(?:that|which|who|where|que|onde|donde|quem|quien)\b|[,:;]", re.IGNORECASE)
_BREAK = re.compile(r"(?<=[.!?])(?<!\b[A-Z]\.)(?<!\b[A-Z][a-z]\.)(?<!\bSra\.)(?<!\bDra\.)(?<!e\.g\.)\s+")
_NATIONALITY = re.compile(
    r"[A-Z]\w+(?:ese|ian|can|ean)\b|(?:French|Dutch|Greek|Thai|Swiss|Nordic|Irish|English|British|Spanish"
    r"|Turkish|Danish|Swedish|Scottish|Polish|German|Arabic)\b"
)
# English puts names first ("Paris walking tours"), so only a word known to be common loses its capital.
_COMMON = re.compile(
    r"\w+(?:-\w+|ing|ly|al|ic|ive|ble|ful|less|ed|ry|tion|[^aeiousy'’]s|es)$"
    r"|(?:slow|small|fresh|simple|good|real|cheap|smart|mobile|custom|premium|luxury|private)$",
    re.IGNORECASE,
)
_ONE_BUSINESS = re.compile(
    r"(?:[\w-]+ ){0,3}?(?:shop|store|studio|bakery|caf[eé]|restaurant|bar|salon|gym|school|agency|consultancy"
    r"|firm|company|brand|service|app|platform|marketplace|club|clinic)"
    r"(?= (?:for|that|in|with|where) |[,:]|$)"
)
_DETERMINER = re.compile(r"\b(?:an?|the|our|your|one|for|to|of|in|at|with|from|and)\b|^\w+ing (?=\w+ )")


class Idea(NamedTuple):
    text: str  # a phrase has no full stop; sentences have their own
    is_phrase: bool

    @property
    def is_headline(self) -> bool:
        return self.is_phrase and len(self.text.split()) > 3 and len(self.text) <= _HEADLINE


def read_idea(typed: str, name: str, language: str) -> Idea:
    """Without its wishes about the look, which are for us and not for the founder's customers."""
    text = _evenly_cased(_without_chatter(one_line(trades.parted(typed).business)), language)
    if not any(letter.isalpha() for letter in text):
        return Idea("", is_phrase=True)
    sentences = _telling(_BREAK.split(text))
    first = sentences[0]
    named = re.match(rf"(?:an? )?{re.escape(name)} (?:is|é|es) {_ARTICLE}", first, re.IGNORECASE)
    if lead_in := named or _LEAD_IN.match(first):
        first = first[lead_in.end() :]
    if len(sentences) == 1 and (lead_in or not _is_sentence(first)) and not first.endswith("?"):
        phrase = _shortened(_REASON.split(first)[0]).rstrip(" .!,;:…。")
        if not _OWN.search(phrase):
            return Idea(_fitted(phrase, name, language), is_phrase=True)
        sentences = [phrase]
    quoted = clip(" ".join(capitalized(sentence) for sentence in sentences), _LIMIT)
    quoted = quoted.replace("“", "‘").replace("”", "’").rstrip(" ,;:")
    return Idea(quoted if quoted.endswith(tuple(".!?…。")) else f"{quoted}.", is_phrase=False)


def capitalized(text: str) -> str:
    start = 1 if text.startswith(("¿", "¡")) else 0
    if text[start + 1 : start + 2].isupper() or text.startswith(("http", "www.")):  # iPhone
        return text
    return text[:start] + text[start : start + 1].upper() + text[start + 1 :]


def _without_chatter(text: str) -> str:
    if text.startswith(("- ", "• ", "* ")):
        text = text[2:].replace(f" {text[0]} ", ", ")
    if text[:1] in '"“«' and text[-1:] in '"”»':
        text = text[1:-1]
    return re.sub(r"([!?])\1+", r"\1", _LAUGH.sub("", _HELLO.sub("", text))).strip()


def _telling(sentences: list[str]) -> list[str]:
    """The sentences that say what the business is, without later notes on its colours."""
    rest = [
        sentence for sentence in sentences[1:] if trades.find(sentence) or not cues.asked("hue", sentence)
    ]
    first = sentences[0]
    says_enough = len(first) >= _THIN and (trades.find(first) or not trades.find(" ".join(rest)))
    return [first] if says_enough else [first, *rest]


def _is_sentence(text: str) -> bool:
    return bool(_SPEAKER.match(text) or _VERB.search(_CLAUSE.split(text)[0]))


def _shortened(phrase: str) -> str:
    if len(phrase) <= _LIMIT:
        return phrase
    clause = re.match(r".{40,}(?=[,;:]| (?:and|with|e|com|y|con) )", phrase[:_LIMIT])
    return clause.group() if clause else clip(phrase, _LIMIT)


def _evenly_cased(text: str, language: str) -> str:
    long_words = [word for word in text.split() if len(word) > 3]
    if text.isupper() or (len(long_words) > 2 and all(word[0].isupper() for word in long_words)):
        text = with_acronyms(text.lower(), had_capitals=True)
    return re.sub(r"\bi\b(?!\.e)", "I", text) if language == "en" else text


def _fitted(phrase: str, name: str, language: str) -> str:
    """Ready to follow a colon: "Coffee shop" becomes "a coffee shop"."""
    phrase = _lowered(phrase, name, language)
    head = _ONE_BUSINESS.match(phrase) if language == "en" and phrase[:1].islower() else None
    if head and not _DETERMINER.search(head.group()):
        return f"{'an' if re.match('[aeio]|u(?!ni|s)', phrase) else 'a'} {phrase}"
    return phrase


def _is_common(word: str) -> bool:
    topics = ("hallmark", "whom", "hue", "geometry", "weight", "energy", "era", "tone")
    return (
        bool(_COMMON.match(word)) or trades.is_term(word) or any(cues.asked(topic, word) for topic in topics)
    )


def _lowered(phrase: str, name: str, language: str) -> str:
    first, _, rest = phrase.partition(" ")
    is_article = first.lower() in ("a", "an", "the", "um", "uma", "un", "una", "o", "el", "la")
    is_proper = (
        any(letter.isupper() for letter in first[1:])
        or rest[:1].isupper()
        or phrase.startswith(f"{name},")
        or (language == "en" and (_NATIONALITY.match(first) or not _is_common(first)))
    )
    return phrase if is_proper and not is_article else phrase[:1].lower() + phrase[1:]
