"""A brand on Alive with facts and photos, as the design maker and the posts meet it."""

import io
from functools import cache
from typing import NamedTuple

from PIL import Image

from bench.buyer import Buyer
from birthmark_sandbox.sandbox import Sandbox

_BUSINESS = {
    "offers": [
        {"name": "Country loaf", "detail": "Wheat and rye, proved overnight", "price": "$9"},
        {"name": "Cardamom bun", "detail": "Warm from seven", "price": "$4.50"},
        {"name": "Bread class", "detail": "Three hours, with lunch", "price": "$85"},
    ],
    "area": "Southeast Portland",
    "country": "US",
    "hours": "Tuesday to Friday, 6 to 2\nSaturday, 7 to 1",
    "link": "https://example.com/order",
    "difference": "We mill our own flour every morning.",
    "proof": "“The only loaf that lasts my whole week” — a customer",
}
_CONTACT = {"email": "hello@example.com", "phone": "503 555 0142"}
_PHOTOS = 3


class Owner(NamedTuple):
    buyer: Buyer
    brand_id: str


def alive_owner(sandbox: Sandbox) -> Owner:
    buyer = Buyer(sandbox)
    owner = Owner(buyer, buyer.own("origin"))
    give_facts_and_photos(sandbox, owner)
    buyer.come_back(buyer.pay("alive", owner.brand_id))
    sandbox.drain()
    return owner


def give_facts_and_photos(sandbox: Sandbox, owner: Owner) -> None:
    photo_ids = [upload(owner.buyer, _phone_photo()) for _ in range(_PHOTOS)]
    sandbox.resume_workers()
    sandbox.drain()
    edit = {"business": _BUSINESS, "contact": _CONTACT, "photos": photo_ids}
    owner.buyer.ask("POST", f"/api/brands/{owner.brand_id}/edits", edit, expect=202)
    sandbox.drain()


@cache
def _phone_photo() -> bytes:
    return encoded(textured((4032, 3024)), "JPEG", quality=90)


def upload(buyer: Buyer, data: bytes) -> str:
    """Its cleaning is queued."""
    upload_id = buyer.upload(data)
    buyer.ask("POST", f"/api/uploads/{upload_id}/finish", {}, expect=202)
    return upload_id


def textured(size: tuple[int, int]) -> Image.Image:
    """With detail at every scale, so that its JPEG is as large and as slow to read as a photograph's."""
    width, height = size
    picture = Image.new("RGB", (1, 1), "tan")
    for coarseness, share, bands in ((512, 0.8, 3), (32, 0.3, 1), (4, 0.14, 1), (1, 0.06, 1)):
        small = width // coarseness, height // coarseness
        noise = [Image.effect_noise(small, 64) for _ in range(bands)] * (3 // bands)
        picture = Image.blend(
            picture.resize(small, Image.Resampling.BILINEAR), Image.merge("RGB", noise), share
        )
    return picture


def encoded(picture: Image.Image, kind: str, **options: object) -> bytes:
    out = io.BytesIO()
    picture.save(out, kind, **options)
    return out.getvalue()
