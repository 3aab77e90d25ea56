"""Draws templates in four invented brands, one of each character, as the README shows them."""

import argparse
import io
from pathlib import Path

from msgspec.structs import replace
from PIL import Image

from birthmark.chart.births import resolve
from birthmark.chart.model import Coordinates, TypedBirth
from birthmark.chart.natal import chart_of
from birthmark.design import rendering
from birthmark.design.art import concepts
from birthmark.design.layout.theme import Theme
from birthmark.design.scenes.painter import OfflinePainter
from birthmark.design.templates import pieces
from birthmark.design.templates.facts import facts_of
from birthmark.design.templates.filling import filled
from birthmark.design.templates.listing import templates
from birthmark.domain.business import Business, Offering
from birthmark.domain.generators import Wish
from birthmark.domain.identity import Archetype, Contact, Design, Founder, Photo
from birthmark.writing.draft import draft
from birthmark.writing.offline import OfflineWriter

SHEET = Path(__file__).parents[1] / "docs" / "images" / "designs.jpg"
SHOWN = ("offer", "review", "offers", "flyer", "price_list", "labels")
# The name, idea, language, pairing and archetype; a review; and the offers.
BRANDS: tuple[tuple[str, str, str, str, Archetype, str, str], ...] = (
    ("Marigold", "Flowers for weddings and every week, in green", "en", "atelier", "lover",
     "“Our guests still talk about the arch.”",
     "Weekly bouquet|Seasonal stems, on Fridays|$38;Bridal bouquet||$220;Table flowers||$65;Workshop||$90"),
    ("Cóndor Motos", "Taller de motos, en rojo", "es", "stadium", "rebel",
     "“Me la entregaron el mismo día.”",
     "Servicio completo|Aceite, filtros y frenos|$950;Diagnóstico||$200;Afinación||$600;Llantas||$1,400"),
    ("Doce Vila", "Bolos e doces por encomenda, em roxo", "pt", "seaside", "jester",
     "“O melhor bolo de rolo da cidade!”",
     "Bolo de festa|Chocolate ou abacaxi|R$ 90;Cem brigadeiros||R$ 120;Bolo de rolo||R$ 45;Torta||R$ 70"),
    ("Heron Plumbing", "Plumbing and heating repairs, in blue", "en", "signal", "sage",
     "“On time, tidy, and the price that was quoted.”",
     "Boiler service|With a written report|£85;Blocked drain||£70;New tap||£55;Radiator||£120"),
)  # fmt: skip
CHART = chart_of(resolve(TypedBirth("1988-04-02", Coordinates(51.5, -0.13, "Europe/London"), "14:30"), "en"))
HEIGHT, GAP = 380, 14


def design_of(
    name: str, idea: str, language: str, pairing: str, archetype: Archetype, review: str, offers: str
) -> Design:
    """An illustrated scene stands in for the founder's photo."""
    rows = tuple(Offering(*row.split("|")) for row in offers.split(";"))
    founder = Founder(name, idea, language, CHART, business=Business(rows, proof=review))
    synthesis = OfflineWriter().synthesis(founder, archetype, draft(founder)[1]).value
    look = replace(concepts.first_look(founder, synthesis.direction), pairing=pairing)
    design = Design(founder, synthesis, look, Contact(website=f"{name.split()[-1].lower()}.example"))
    backdrop = OfflinePainter().backdrop("product_1", design, Wish(name)).value
    return replace(design, photos=(Photo(rendering.scene("product_1", backdrop, design)["jpg"]),))


def drawn(design: Design, name: str) -> Image.Image:
    template, photos = templates()[name], {"photo": design.photos[0]}
    size = template.sizes[0]
    page = filled(template, Theme.of(design), facts_of(design, list(photos)), {}, photos).layouts[size][0]
    return Image.open(io.BytesIO(pieces.picture(page, size, "png", round(HEIGHT * page.width / page.height))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sheet", type=Path, nargs="?", default=SHEET, help="the JPEG file to write")
    parser.add_argument("templates", nargs="*", default=SHOWN, help="their ids")
    arguments = parser.parse_args()
    designs = [design_of(*brand) for brand in BRANDS]
    rows = [[drawn(design, name) for name in arguments.templates] for design in designs]
    size = sum(each.width + GAP for each in rows[0]) + GAP, len(rows) * (HEIGHT + GAP) + GAP
    sheet = Image.new("RGB", size, "#DDDAD4")
    for at, row in enumerate(rows):
        left = GAP
        for picture in row:
            sheet.paste(picture, (left, GAP + at * (HEIGHT + GAP)))
            left += picture.width + GAP
    sheet.save(arguments.sheet, "JPEG", quality=86, subsampling=0, optimize=True)


if __name__ == "__main__":
    main()
