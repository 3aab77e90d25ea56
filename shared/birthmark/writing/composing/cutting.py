"""Cuts a founder's sentence short, and leaves no words hanging."""

import re

from birthmark.writing.stated import WHATSAPP

_PUNCTUATION = " ,;:(–—-"
_LEADS_UP = re.compile(
    r"|and|or|at|on|by|via|for|from|to|me|us|is|are|only|just|open|available|call|ring|text|book|orders?"
    r"|see|visit"
    r"|find|follow|our|my|site|website|tel|phone|email|whats(?:app)?|zap|insta(?:gram)?|prices?|costs?"
    r"|charge|starting"
    r"|I|we|e|y|ou|o|a|al|em|en|no|pelo|por|de|d[ao]s|abert[ao]|abiert[ao]|abre|abrimos|funciona|atendo"
    r"|atiendo|atendemos"
    r"|atendimento|atención|servicio|pedidos|encomendas|ligue|chama|chame|llama|llámanos|contato|contacto"
    r"|agende|agenda"
    r"|cobro|citas|l[oa]s|[ao]s|nos|aos|é|es|meu|mi|número|number",
    re.IGNORECASE,
)
_BY_WHATSAPP = re.compile(rf"\b(?:by|on|via|through|pelo|no|por) {WHATSAPP.pattern}\W*$", re.IGNORECASE)
_LAST_ITEM = re.compile(r"\b(?:and|e|y) \w")
_SHORTEST_CLAUSE = 3  # words


def cut_at(sentence: str, end: int) -> str:
    """With no full stop."""
    text = sentence[:end]
    if _BY_WHATSAPP.search(text):
        return text.rstrip(_PUNCTUATION)
    start, _, clause = text.rpartition(", ")
    kept = _without_lead(clause)
    is_stub = len(kept.split()) < _SHORTEST_CLAUSE and not _LAST_ITEM.search(kept)
    if start and is_stub:
        return _without_lead(start)
    return f"{start}, {kept}" if start else kept


def _without_lead(text: str) -> str:
    words = text.split()
    while words and _LEADS_UP.fullmatch(words[-1].strip(_PUNCTUATION)):
        words.pop()
    return " ".join(words).rstrip(_PUNCTUATION)
