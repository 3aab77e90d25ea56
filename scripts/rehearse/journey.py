"""One buyer at the deployed shop, through every function and every permission but the models' own."""

import io
import re
from collections.abc import Callable, Iterator
from functools import partial

from PIL import Image

from birthmark.i18n import LANGUAGES
from birthmark_sandbox.stripe_sim.simulator import StripeSimulator
from birthmark_sandbox.visitor import BRAND, EMAIL
from scripts.rehearse.coverage import expect
from scripts.rehearse.every_route import ask_as_a_stranger, read_everything
from scripts.rehearse.languages import buy_in, refuse_in
from scripts.rehearse.other_app import use_as_an_app
from scripts.rehearse.stage import Stage

_WIZARD = {"business": "A bakery", "audience": "Neighbours", "goal": "Sell out by noon", "style": "Warm"}


class Journey:
    def __init__(self, stage: Stage, stripe: StripeSimulator) -> None:
        self._stage = stage
        self._stripe = stripe
        self._buyer = stage.visitor()
        self._names = {"asset": "logo", "picture_name": "logo", "slot": "1", "product": "credit_pack"}

    def steps(self) -> Iterator[tuple[str, Callable[[], None]]]:
        yield "Browse, and preview a brand", self._preview
        yield "Buy Spark, heard of by webhook", self._buy
        yield "Upgrade to Origin, heard of at the return; download the book", self._upgrade
        yield "Subscribe to Alive, heard of by the sweep", self._subscribe
        yield "Regenerate, restore, edit and share the brand", self._revise
        yield "Upload photos, show them, move a focal point and delete one", self._add_photos
        yield "Make, copy and download designs", self._make_designs
        yield "Rewrite, edit and export a month of posts", self._use_posts
        yield "Sign in by mail, and open the portal", self._sign_in
        yield "Send the monthly brief", self._brief
        yield "Buy yearly Studio, and then lifetime", self._buy_studio
        yield "Write, chat, and plan a feed", self._use_studio
        yield "Check, spend and hear of a change as another app", partial(use_as_an_app, self._stage, EMAIL)
        yield "Read every GET route in each language, and by HEAD", self._read_everything
        yield "Change the email, sign out and in, and erase the account", self._erase
        yield "Be refused in each language, at every route", self._be_refused
        yield "Buy Spark in the other languages", self._buy_in_other_languages
        yield "Check that every route was asked", self._stage.coverage.require_every_route

    def _preview(self) -> None:
        static = re.findall(r'"(/static/[^"]+)"', self._buyer.ask("GET", "/").text)
        expect(static, "The landing page names no static file.")
        for path in (*static, "/api/catalog", "/api/openapi.json", "/api/places?q=Porto"):
            self._buyer.ask("GET", path)
        self._buyer.ask("POST", "/api/chart", BRAND["birth"])
        self._brand = self._buyer.preview()
        self._buyer.ask("GET", f"/brands/{self._brand}")
        self._names |= {"brand_id": self._brand, "proxy+": static[0].removeprefix("/static/")}
        for picture in ("icon", "card", "product_1"):
            self._buyer.ask("GET", f"/api/brands/{self._brand}/drafts/{picture}")

    def _buy(self) -> None:
        self._pay("spark", 4700)
        self._has("spark")
        self._buyer.download(self._brand, "core_pdf")
        self._names |= {"variant": "shown", "version": "1"}
        self._buyer.ask("GET", f"/api/brands/{self._brand}/downloads/logo/dark?format=png")
        self._buyer.ask("GET", f"/api/brands/{self._brand}/pictures/product_1")
        self._buyer.ask("GET", f"/api/brands/{self._brand}/downloads/brand_book", expect=403)
        self._stage.wait_for("the receipt", self._stage.mail)
        self._buyer.ask("POST", "/api/account/receipt-email", {"email": EMAIL})

    def _upgrade(self) -> None:
        self._stripe.deliver_webhooks = False
        self._buyer.come_back(self._pay("origin", 5000))
        self._has("origin")
        files = {asset: self._buyer.download(self._brand, asset) for asset in self._assets("ready")}
        expect(files["brand_book"].data.startswith(b"%PDF"), "The brand book is not a PDF.")
        for path in ("index.html", "images/link-preview.jpg"):
            for method in ("GET", "HEAD"):
                self._buyer.ask(method, f"/api/brands/{self._brand}/site/{path}")
        self._buyer.ask("GET", f"/api/brands/{self._brand}/site", expect=302)

    def _subscribe(self) -> None:
        self._pay("alive", 1900)
        found = self._stage.run_scheduled("SweepFunction")
        expect(not found["SweepFailed"], f"The sweep reported {found}.")
        self._has("alive")
        self._stripe.deliver_webhooks = True

    def _revise(self) -> None:
        brand = f"/api/brands/{self._brand}"
        self._job(f"{brand}/regenerations", {"element": "palette"})
        self._buyer.ask("POST", f"{brand}/restorations", {"version": 1})
        self._job(f"{brand}/edits", {"contact": {"website": "https://salt.example"}})
        self._job(f"{brand}/marks", {})
        self._buyer.ask("DELETE", f"{brand}/share")
        self._names["token"] = self._buyer.ask("POST", f"{brand}/share").json()["path"].rpartition("/")[2]

    def _add_photos(self) -> None:
        photo = io.BytesIO()
        Image.new("CMYK", (1200, 900), (20, 120, 200, 0)).save(photo, "JPEG")  # so that a profile is read
        kept, deleted, _unfinished = (self._buyer.upload(photo.getvalue()) for _ in range(3))
        for upload in (kept, deleted):
            self._job(f"/api/uploads/{upload}/finish", {})
        self._job(f"/api/brands/{self._brand}/edits", {"photos": [kept, deleted]})
        self._job(f"/api/uploads/{kept}", {"focus": [0.3, 0.6]})
        self._buyer.ask("GET", f"/api/uploads/{kept}?size=small")
        self._buyer.ask("DELETE", f"/api/uploads/{deleted}")
        self._stage.wait_for("the photo to go", lambda: self._buyer.brand(self._brand)["photos"] == [kept])
        self._stage.wait_for("the kit", lambda: not self._buyer.brand(self._brand)["editing"]["jobs"])
        self._names["upload_id"] = kept

    def _make_designs(self) -> None:
        brand, asked = f"/api/brands/{self._brand}", {"template": "flyer"}
        self._buyer.ask("POST", f"{brand}/design-previews", asked)
        design_id = self._buyer.ask("POST", f"{brand}/designs", asked, expect=201).json()["id"]
        design = f"{brand}/designs/{design_id}"
        self._buyer.ask("POST", design, {"values": {"link": "salt.example"}})
        copy = self._buyer.ask("POST", f"{design}/copies", {}, expect=201).json()["id"]
        self._buyer.ask("DELETE", f"{brand}/designs/{copy}")
        for query in ("format=pdf", "format=jpg&page=all"):
            self._buyer.ask("GET", f"{design}/file?{query}", expect=302)
        self._names |= {"design_id": design_id, "template_id": "flyer"}

    def _use_posts(self) -> None:
        about, month = {"brand_id": self._brand}, f"/api/brands/{self._brand}/posts"
        listing = f"/api/posts?brand_id={self._brand}"
        self._stage.wait_for("the posts", lambda: self._buyer.ask("GET", listing).json()["posts"])
        self._job(month, None)
        self._buyer.ask("POST", f"{month}/note", {"note": "We open on Sundays."})
        post = self._names["post_id"] = self._buyer.ask("GET", listing).json()["posts"][0]["id"]
        for path in (f"/api/posts/{post}/preview", f"/api/posts/{post}"):
            self._buyer.ask("POST", path, {"photo": self._names["upload_id"]})
        for file_format in ("zip", "ics", "buffer"):
            file = f"/api/exports/{self._job('/api/posts/export', about | {'format': file_format})}"
            self._buyer.ask("HEAD", file, expect=302)
        link = re.findall(r"/pictures/[\w-]+\.jpg", self._buyer.follow(file).data.decode())[0]
        for method in ("GET", "HEAD"):
            self._stage.visitor().ask(method, link)
        self._buyer.ask("POST", "/api/posts/end-links", about)
        self._stage.visitor().ask("GET", link, expect=404)

    def _sign_in(self) -> None:
        self._prove(EMAIL)
        self._buyer.ask("POST", "/api/portal", {})
        self._buyer.ask("GET", "/checkout/portal-return", expect=303)
        self._buyer.ask("POST", "/api/checkout/check", {})
        self._buyer.ask("POST", "/api/account/waiting", {})
        self._buyer.ask("POST", "/api/account/not-mine", {})
        self._buyer.ask("GET", "/api/account/export")

    def _brief(self) -> None:
        self._stage.run_scheduled("MonthlyBriefFunction")
        self._stage.wait_for("the brief", lambda: any("/unsubscribe" in text for text in self._stage.mail()))
        self._token = re.findall(r"/unsubscribe\?token=([\w.%-]+)", "\n".join(self._stage.mail()))[-1]
        self._buyer.ask("POST", f"/unsubscribe?token={self._token}")
        self._buyer.ask("POST", "/api/account", {"wants_briefs": True})

    def _buy_studio(self) -> None:
        """The second Checkout gives the date to which the year is paid, in the buyer's language."""
        for product, languages in (("studio_yearly", ["en"]), ("studio_lifetime", LANGUAGES)):
            for language in languages:
                opened = self._buyer.ask("POST", f"/api/checkout?lang={language}", {"product": product})
            self._session = str(self._stripe.pay(opened.json()["url"], EMAIL)["session_id"])
            self._buyer.come_back(self._session)

    def _use_studio(self) -> None:
        document = self._job("/api/documents", {"kind": "bio", "brand_id": self._brand})
        self._names["document_id"] = document
        self._buyer.ask("POST", f"/api/documents/{document}", {"title": "Our bios"})
        for file_format in ("pdf", "docx"):
            self._buyer.ask("GET", f"/api/documents/{document}/file?format={file_format}")
        self._job("/api/messages", {"text": "What should I post first?", "brand_id": self._brand})
        self._job("/api/blueprint", _WIZARD)
        posts = [post["post"] for post in self._buyer.ask("GET", "/api/blueprint").json()["posts"]]
        self._buyer.ask("POST", "/api/feed/order", {"posts": posts[::-1]})
        self._job("/api/feed/photos", {"slot": 1})
        planned = self._buyer.ask("POST", "/api/feed/brand", {"brand_id": self._brand}).json()["posts"]
        self._buyer.ask("GET", planned[0]["picture"])
        self._names["job_id"] = self._job("/api/feed/export", None)

    def _read_everything(self) -> None:
        query = f"q=Porto&session_id={self._session}&token={self._token}"
        read_everything(self._buyer, self._stage.coverage.routes, self._names, query)

    def _be_refused(self) -> None:
        for language in LANGUAGES:
            refuse_in(self._stage.visitor(language))
            ask_as_a_stranger(partial(self._stage.visitor, language), self._stage.coverage.routes)

    def _buy_in_other_languages(self) -> None:
        for language in LANGUAGES[1:]:
            buy_in(language, self._stage, self._stripe)

    def _erase(self) -> None:
        moved = "moved@example.com"
        self._buyer.ask("POST", "/api/account/email", {"email": moved}, expect=202)
        self._buyer.ask("POST", "/api/account/email/confirm", {"code": self._code()})
        self._buyer.ask("POST", "/api/sign-out", {"everywhere": True})
        self._prove(moved)
        expect(self._stage.files(), "The bucket is empty before the erasure.")
        self._buyer.ask("POST", "/api/account/erase", {"confirm": "erase"})
        self._stage.wait_for("the files to go", lambda: not self._stage.files())
        self._stage.wait_for(
            "the cancellations",
            lambda: {each["status"] for each in self._stripe.objects("subscription")} == {"canceled"},
        )

    def _prove(self, email: str) -> None:
        self._buyer.ask("POST", "/api/sign-in", {"email": email}, expect=202)
        self._buyer.ask("POST", "/api/sign-in/confirm", {"email": email, "code": self._code()})

    def _code(self) -> str:
        codes = re.findall(r"^ +(\d{6})\s*$", "\n".join(self._stage.mail()), re.MULTILINE)
        expect(codes, "No code was mailed.")
        return str(codes[-1])

    def _job(self, path: str, body: object) -> str:
        job = str(self._buyer.ask("POST", path, body, expect=202).json()["job_id"])
        self._stage.wait_for(
            f"the job of {path}", lambda: self._buyer.ask("GET", f"/api/jobs/{job}").json()["state"] == "done"
        )
        return job

    def _pay(self, tier: str, price: int) -> str:
        paid = self._stripe.pay(self._buyer.checkout(tier, self._brand)["url"], EMAIL)
        expect(paid["amount_total"] == price, f"{tier} cost {paid['amount_total']}, not {price}.")
        return str(paid["session_id"])

    def _has(self, tier: str) -> None:
        held = self._buyer.ask("GET", "/api/entitlement").json()["brands"][self._brand]["tier"]
        expect(held == tier, f"The brand is {held} after paying for {tier}.")
        self._stage.wait_for(f"the files of {tier}", lambda: not self._assets("pending"))
        expect(not self._assets("failed"), f"Some files of {tier} failed.")

    def _assets(self, state: str) -> list[str]:
        return self._buyer.assets(self._brand, state)
