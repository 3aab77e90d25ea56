"""How people write the facts that go stale: prices, hours, links, phone numbers and handles."""

import re

_AMOUNT = r"\d+(?:[.,]\d{3})*(?:[.,]\d{1,2})?"
PRICE = re.compile(
    r"(?:\b(?:from|starting at|a partir de|desde) )?"
    rf"(?:(?:\b(?:R|US|MX|A|C)\$|[$£€]|\bS/) ?{_AMOUNT}(?: ?[-–] ?[$£€]?{_AMOUNT})?"
    rf"|\b{_AMOUNT} ?(?:€|(?:reais|pesos|euros|dollars|dólares|soles)\b))"
    r"(?: (?:MXN|USD|COP|ARS|CLP|pesos)\b)?"
    r"(?: each\b| cada\b| c/u|(?: (?:an?|per|por|[ao]|al|la|el) | ?/ ?)(?:hour|hr|day|night|week|month"
    r"|session"
    r"|lesson|class|person|head|visit|walk|box|dozen|kg|kilo|quilo|hora|h|d[ií]a|noite|noche|semana|m[eê]s"
    r"|sessão|sesión|aula|clase|pessoa|persona|cento|unidade?|dúzia|docena)\b)?",
    re.IGNORECASE,
)

_DAY = (
    r"(?:(?:mon|tues|wednes|thurs|fri|satur|sun)days?|mon|tues?|wed|thu(?:rs)?|fri|sat|sun"
    r"|(?:segunda|ter[çc]a|quarta|quinta|sexta)s?(?:-feiras?)?|seg|ter|qua|qui|sex|s[aá]b(?:ados?)?"
    r"|dom(?:ingos?)?"
    r"|lunes|martes|mi[eé]rcoles|jueves|viernes|lun|vie)\b"
)
_CLOCK = r"\d{1,2}(?:[:.]\d\d)?(?: ?[ap]\.?m\b| ?h(?:\d\d|r?s|oras)?\b)?"
_TIMES = rf"(?:(?:from|das|de(?: las)?) )?{_CLOCK} ?(?:-|–|to|till|until|[àa]s|até|a(?: las)?) ?{_CLOCK}"
_DAY_RANGE = rf"(?:(?:from|de) )?{_DAY}(?: ?[-–] ?| (?:to|through|a|à|até) ){_DAY}"
_DAYS = (
    rf"(?:{_DAY}(?:(?:, | and | e | y | & ){_DAY})*|weekdays|weekends|every day|daily|todos [l]?os d[ií]as"
    r"|fi(?:ns|nes) de semana)"
)
_OPENING = rf"(?:{_DAY_RANGE}(?:,? {_TIMES})?|{_DAYS},? {_TIMES}|{_TIMES},? (?:on )?(?:{_DAY_RANGE}|{_DAYS}))"
HOURS = re.compile(
    rf"\b{_OPENING}(?:(?:[,;] | and | e | y ){_OPENING})*"
    rf"|(?:(?<=\bopen )|(?<=\babert[ao] )|(?<=\babiert[ao] )|(?<=\babrimos ))(?:{_TIMES}|{_DAYS})",
    re.IGNORECASE,
)
ALL_DAY = re.compile(
    r"(?<!\bin )(?<!within )(?<!under )(?<!than )(?<!\bem )(?<!\ben )(?<!até )(?<!\bde )"
    r"(?<!\bcom )(?<!\bcon )(?<!with )"
    r"\b(?:24/7|(?:las )?24[ -]?(?:hours?|horas|hrs?|hs?)(?: a day| por dia| del día)?)\b"
    r"(?![ ’']+(?:notice|turnaround|delivery|de ante|de anti|antes|before))",
    re.IGNORECASE,
)

WHATSAPP_IN_FULL = r"wh?at[’']?s ?app?|wpp|[wg]u?asap"
WHATSAPP_IN_SHORT = r"whats|wsp|zap(?: ?zap)?"  # these can also be other words
WHATSAPP = re.compile(rf"(?:\b(?:{WHATSAPP_IN_FULL}|{WHATSAPP_IN_SHORT})\b|واتس|וו?אטסאפ)", re.IGNORECASE)
EMAIL = re.compile(r"\b[\w.+-]+@[\w-]+(?:\.[\w-]+)+")
HANDLE = re.compile(r"(?<![\w.])@[A-Za-z_][\w.]{1,28}\w", re.ASCII)
LINK = re.compile(
    r"(?<![\w@.-])(?:(?:https?://|www\.)[\w-]+(?:\.[\w-]+)+"
    r"|[A-Za-z\d-]{2,}(?:\.[a-z\d-]+)*\.(?:com|org|net|co|io|app|me|ee|shop|store|uk|br|mx|es|ar|cl|pt|ie"
    r"|ca|au|nz))"
    r"\b(?![@-])(?:/(?:[^\s,;<>\"]*[\w/])?)?"
)
PHONE = re.compile(r"(?<![\w$£€/.])\+?\(?\d(?:[ ().-]{0,2}\d){7,14}(?![\d/])")

STALE = (PRICE, HOURS, EMAIL, HANDLE, LINK, PHONE)
