"""The facts that a business idea already states, for its founder to confirm.

A site may show them unconfirmed, so each is read only where the wording leaves no doubt.
"""

import re

from birthmark import trades
from birthmark.domain.business import FACT_LIMITS, Business
from birthmark.domain.identity import Contact, Founder
from birthmark.writing import stated
from birthmark.writing.composing.customers import customers_in
from birthmark.writing.composing.idea import capitalized
from birthmark.writing.known_area import area_in, country_of
from birthmark.writing.known_offers import offers_in
from birthmark.writing.sentences import sentences_of
from birthmark.writing.trimming import one_line, printable

_COMPARED = re.compile(
    r"\b(?:like|than|unlike|not|inspired|similar|alternative|competitors?|rival|tipo|como|igual|parecid[ao]"
    r"|estilo|inspirad[ao]|concorrente|competencia)\b[^.,;]{0,20}$",
    re.IGNORECASE,
)
_POINTS_TO = re.compile(
    r"(?:^|[.,:;(–—-]|\b(?:at|on|via|visit|see|site|website|is|em|no|pelo|en|web|é|es))\s*$", re.I
)
_PLATFORM = re.compile(
    r"(?:https?://)?(?:www\.)?(?:(?:instagram\.com|wa\.me)\b|(?:amazon|etsy|ebay|booking|airbnb|shopify"
    r"|facebook|ifood"
    r"|mercadoli\w+|shopee|elo7|monday|wordpress|asp|vb)\.[a-z.]+/?$)",
    re.IGNORECASE,
)
_THEN_WHATSAPP = re.compile(rf" \({stated.WHATSAPP.pattern}\)", re.IGNORECASE)
_TELEPHONE = re.compile(
    r"\b(?:call|ring|text|phone|tel|telephone|mobile|cell|cel|celular|fone|telefone|tel[eé]fono|m[oó]vil"
    r"|ligu?[ae]r?"
    r"|ll[aá]m\w+|contact|contato|contacto)\b[^\d]{0,14}$",
    re.IGNORECASE,
)
_OTHER_NETWORK = re.compile(
    r"\b(?:tiktok|twitter|x|youtube|telegram|threads|facebook|venmo)\W+(?:\w+\W+)?$", re.I
)


def facts_in(founder: Founder) -> Business:
    idea = printable(trades.parted(founder.idea).business).replace("\t", " ")
    area = area_in(idea, founder.name)
    facts = {
        "area": area,
        "hours": _hours(idea),
        "link": _link(idea),
        "customers": capitalized(customers_in(idea)),
    }
    fitting = {key: fact if len(fact) <= FACT_LIMITS[key] else "" for key, fact in facts.items()}
    return Business(
        offers=offers_in(idea),
        country=country_of(area),
        area=fitting["area"],
        hours=fitting["hours"],
        link=fitting["link"],
        customers=fitting["customers"],
    )


def contact_in(founder: Founder) -> Contact:
    idea, since = one_line(founder.idea), 0
    numbers: dict[str, str] = {}
    for found in stated.PHONE.finditer(idea):
        before, after = idea[max(since, found.start() - 28) : found.start()], idea[found.end() :]
        is_whatsapp = stated.WHATSAPP.search(before) or _THEN_WHATSAPP.match(after)
        if is_whatsapp:
            numbers.setdefault("whatsapp", found[0])
        if _TELEPHONE.search(before) or (found[0].startswith("+") and not is_whatsapp):
            numbers.setdefault("phone", found[0])
        since = found.end()
    email = stated.EMAIL.search(idea)
    return Contact(email=email[0] if email else "", instagram=_instagram(idea), **numbers)


def _hours(idea: str) -> str:
    for sentence in sentences_of(idea):
        found = stated.HOURS.search(sentence) or stated.ALL_DAY.search(sentence)
        if found and not re.search(
            r"\b(?:closed|fechad[ao]|cerrad[ao]|who|que|job)\b", sentence[: found.start()], re.I
        ):
            return capitalized(re.sub(r"24[ -]?hour$", "24 hours", found[0], flags=re.IGNORECASE))
    return ""


def _link(idea: str) -> str:
    for found in stated.LINK.finditer(idea):
        before, link = idea[: found.start()], found[0]
        is_meant = link.startswith(("http", "www.")) or (before and _POINTS_TO.search(before))
        if is_meant and not _COMPARED.search(before) and not _PLATFORM.match(link):
            return link if link.startswith("http") else f"https://{link}"
    return ""


def _instagram(idea: str) -> str:
    for found in re.finditer(
        rf"instagram\.com/(?!p/|reel/)([\w.]*\w)|{stated.HANDLE.pattern}", idea, re.ASCII
    ):
        before, after = idea[: found.start()], idea[found.end() :]
        is_elsewhere = _OTHER_NETWORK.search(before) or _OTHER_NETWORK.search(
            " ".join(after.split()[:2]) + " "
        )
        if not (is_elsewhere or _COMPARED.search(before)):
            return f"@{found[1] or found[0][1:]}"
    return ""
