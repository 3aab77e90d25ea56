"""The website's content, part by part, from the founder's words and facts."""

import re
from typing import NamedTuple

from birthmark.design.kit.artwork import Artwork
from birthmark.writing.composing.idea import capitalized
from birthmark.writing.public.contact import Detail
from birthmark.writing.public.material import Material
from birthmark.writing.public.plain_text import lines_of, plain
from birthmark.writing.public.site import place_beside, texts
from birthmark.writing.public.site_plan import plan
from birthmark.writing.trimming import sameness

_REGIONS = {"pt": "pt-BR"}
_LONG_INTRO = 100  # characters; a longer one would push the button off a phone's first screen
_SHORT_HOURS = 60
_BULLET = re.compile(r"^[-•*] ")
_SOURCE_ALONE = re.compile(r"[-–—~] ?(.{1,60})")
_QUOTED = re.compile(r"([\"“«].+[\"”»]\.?)[ ,]*(?:[-–—~] ?|(?=[A-ZÀ-Þ]))([^\"”»]{2,60})")


class Proof(NamedTuple):
    text: str
    source: str = ""


class Page:
    def __init__(self, art: Artwork) -> None:
        design = art.design
        shown = plan(Material(design.founder, design.synthesis, design.contact))
        self.words = {
            each.key.removeprefix("site."): plain(design.own_words.get(each.key, each.text))
            for each in texts(art.material)
        }
        self.language = _REGIONS.get(design.founder.language, design.founder.language)
        self.layout, self.facts, self.main = shown.kind.layout, shown.facts, shown.main
        self.place = plain(place_beside(self.words["headline"], shown))
        self.has_long_intro = len(self.words["intro"]) > _LONG_INTRO
        self.button = self.words[f"button_{self.main.field}"] if self.main else ""
        self.details = [each for each in shown.details if each.field != "address"]
        self.address = [each.text for each in shown.details if each.field == "address"]
        self.proof = _proof(self.facts.proof)

    @property
    def button_number(self) -> str:
        """A customer who needs a call-out reads the number from the button itself."""
        return self.main.text if self.main and (self.layout, self.main.field) == ("callout", "phone") else ""

    @property
    def quick_details(self) -> list[Detail]:
        """Beside the button, for a customer who cannot press it. Each number is shown once."""
        first = {each.field: each for each in reversed(self.details)}
        numbers = {first[field].text: first[field] for field in ("phone", "whatsapp") if field in first}
        shown = list(numbers.values()) or [each for each in self.details if each.field == "email"]
        return [each for each in shown if each in self.listed_details]

    @property
    def listed_details(self) -> list[Detail]:
        return [each for each in self.details if not (self.button_number and each == self.main)]

    @property
    def links(self) -> dict[str, str]:
        """The header's, by the part that each leads to."""
        parts = ("offers", "proof", "story", "contact")
        found = {part: self.words[key] for part in parts if (key := f"{part}_heading") in self.words}
        return found if len(found) > 1 else {}

    @property
    def quick_hours(self) -> str:
        hours = " · ".join(lines_of(self.facts.hours))
        return hours if self.layout == "callout" and len(hours) <= _SHORT_HOURS else ""

    @property
    def practical(self) -> dict[str, list[str]]:
        given = {"hours": self.facts.hours, "area": self.facts.area, "customers": self.facts.customers}
        return {
            role: list(map(capitalized, lines_of(text)))
            for role, text in given.items()
            if f"{role}_heading" in self.words
        }

    @property
    def story(self) -> list[str]:
        """It begins with what sets the business apart, unless the page says that elsewhere."""
        paragraphs = [text for key, text in self.words.items() if re.fullmatch(r"story_\d", key) and text]
        difference = plain(self.facts.difference)
        is_said = sameness(difference) in sameness(" ".join([self.words["intro"], *paragraphs]))
        return paragraphs if is_said else [capitalized(difference), *paragraphs]


def _proof(typed: str) -> list[Proof]:
    """A line is a review or a credential. Nothing is put in quotation marks that the founder did not."""
    found: list[Proof] = []
    for line in lines_of(typed):
        source = _SOURCE_ALONE.fullmatch(line)
        follows_words = found and not found[-1].source and not _BULLET.match(typed.lstrip())
        if source and follows_words and (line[0] != "-" or found[-1].text[0] in '"“«'):
            found[-1] = Proof(found[-1].text, source[1])
        elif quoted := _QUOTED.fullmatch(_BULLET.sub("", line)):
            found.append(Proof(quoted[1], quoted[2]))
        else:
            found.append(Proof(capitalized(_BULLET.sub("", line))))
    return found
