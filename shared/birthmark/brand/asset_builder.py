"""Makes and stores the files of an edition that are missing or out of date."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, as_completed, wait
from contextlib import nullcontext
from contextvars import copy_context
from functools import partial

from msgspec.structs import replace

from birthmark.billing.directory import account_of
from birthmark.brand.drawing_ahead import HEAD_START, drawing_ahead
from birthmark.design import rendering, reuse
from birthmark.domain.assets import ASSETS, SCENES
from birthmark.domain.brand import FILE_DESIGN, KIT_DESIGN, Brand, Edition, File, brand_files
from birthmark.domain.business import Business
from birthmark.domain.generators import Backdrop, GenerationFailed, Wish
from birthmark.domain.identity import Contact, Design, Photo
from birthmark.ids import digest, new_id
from birthmark.jobs.brand_queue import takes_photos
from birthmark.jobs.lifecycle import Attempt
from birthmark.media import ending_of
from birthmark.photos.lookup import photos_by_id
from birthmark.shop import Files

_PHOTO = "_photo"  # after a scene's name, it names that scene's photograph


def make_logo(attempt: Attempt, brand: Brand) -> None:
    """Adds the logo to the brand's present edition, which the caller saves."""
    edition = brand.edition
    keys = _store(attempt.shop.files, brand, "logo", rendering.logo_files(brand.founder.name, edition.look))
    edition.files["logo"] = _file(brand, edition, "logo", keys)


class AssetBuilder:
    def __init__(
        self,
        attempt: Attempt,
        brand: Brand,
        edition: Edition,
        design: Design,
        save: Callable[[], None],
        results: reuse.Results | None = None,
    ) -> None:
        self._attempt = attempt
        self._files = attempt.shop.files
        self._brand = brand
        self._edition = edition
        self._design = design
        self._save = save
        self._takes_photos = takes_photos(attempt.shop)
        self._problems: dict[str, Exception] = {}
        self._results = {} if results is None else results
        self._kit_parts = f"{brand_files(brand.id)}kit-parts.msgpack"
        self._pictures: dict[str, bytes] = {}  # by key

    def trial_run(self, assets: Sequence[str]) -> Iterator[rendering.Formats]:
        """Draws each without the pictures that it shows. It stores nothing, and calls no model."""
        for asset in assets:
            if asset in SCENES:
                yield rendering.scene(asset, self._mockup(asset), self._design)
            else:
                yield self._formats(asset, {})

    def make(
        self, wanted: Sequence[str], *, allow_missing_pictures: bool, needed_photos: Collection[str] = SCENES
    ) -> None:
        """Makes and saves all that it can, then raises the first problem.

        With `allow_missing_pictures`, a document is printed without a picture that is not going to come. No
        document waits for a photograph, and only one of `needed_photos` that fails is a problem.
        """
        if "kit" in wanted and not self._edition.is_fresh("kit"):
            self._load_kit_parts()
        with reuse.reusing(self._results):
            self._make_all_but_documents(wanted)
        for scene in set(SCENES) - set(needed_photos):
            self._problems.pop(scene + _PHOTO, None)
        may_pass = any(map(_may_pass, self._problems.values()))
        is_final = allow_missing_pictures and (self._attempt.is_last or not may_pass)
        for asset in wanted:
            shown = [other for other in ASSETS[asset].shows if other in wanted]
            is_ready = is_final or all(map(self._edition.is_fresh, shown))
            if ASSETS[asset].shows and is_ready and not self._edition.is_fresh(asset):
                self._keep(asset, partial(self._print, asset, shown))
        if problems := list(self._problems.values()):
            raise next(filter(_may_pass, problems), problems[0])

    def _make_all_but_documents(self, wanted: Sequence[str]) -> None:
        stale = [asset for asset in wanted if not self._edition.is_fresh(asset)]
        scenes = [asset for asset in wanted if asset in SCENES]
        photos = [each + _PHOTO for each in scenes if self._takes_photos and self._edition.lacks_photo(each)]
        with ThreadPoolExecutor(2 * len(SCENES)) as painters:

            def paint(names: Iterable[str]) -> dict[Future[dict[str, str]], str]:
                return {painters.submit(copy_context().run, self._paint, name): name for name in names}

            painting = paint(photos)
            wait(painting, HEAD_START)
            painting |= paint(scene for scene in scenes if scene in stale)
            for asset in stale:
                if asset not in SCENES and not ASSETS[asset].shows:
                    self._keep(asset, partial(self._render, asset, {}))
                for painted in [each for each in painting if each.done()]:
                    self._keep(painting.pop(painted), painted.result)
            # The kit is the last of them, and has the most to gain.
            documents = [asset for asset in reversed(stale) if ASSETS[asset].shows]
            with drawing_ahead(self._results, self.trial_run(documents)) if photos else nullcontext():
                for painted in as_completed(painting):
                    self._keep(painting[painted], painted.result)

    def _keep(self, name: str, stored: Callable[[], dict[str, str]]) -> None:
        try:
            keys = stored()
        except Exception as problem:
            self._note(name, problem)
            return
        asset = name.removesuffix(_PHOTO)
        made = self._edition.files if name == asset else self._edition.photos
        made[asset] = _file(self._brand, self._edition, asset, keys)
        self._save()

    def _note(self, name: str, problem: Exception) -> None:
        self._problems[name] = problem
        if isinstance(problem, GenerationFailed):
            self._attempt.unsaved_usage.extend(problem.usage)
            problem.usage = []
            if not problem.retryable:
                # The same seed would be filtered again.
                self._edition.takes[name] = Wish(new_id("take"), self._wish(name).direction)
                self._save()

    def _wish(self, name: str) -> Wish:
        """A photograph that was filtered gets a seed of its own, which leaves the mock-up as it is."""
        scene, takes = name.removesuffix(_PHOTO), self._edition.takes
        wish = takes.get(scene, Wish(self._brand.id))
        return Wish(wish.seed + takes[name].seed, wish.direction) if name != scene and name in takes else wish

    def _paint(self, name: str) -> dict[str, str]:
        scene = name.removesuffix(_PHOTO)
        is_mockup = self._takes_photos and name == scene
        backdrop = self._mockup(scene) if is_mockup else self._backdrop(scene, self._wish(name))
        formats = rendering.scene(scene, backdrop, self._design)
        keys = _store(self._files, self._brand, scene, formats)
        self._pictures |= {keys[kind]: data for kind, data in formats.items()}
        return keys

    def _mockup(self, scene: str) -> Backdrop:
        from birthmark.design.scenes.painter import OfflinePainter

        return OfflinePainter().backdrop(scene, self._design, self._wish(scene)).value

    def _backdrop(self, scene: str, wish: Wish) -> Backdrop:
        """A picture that was paid for is stored at once under its seed, and never bought twice."""
        key = f"{brand_files(self._brand.id)}backdrops/{scene}-{digest(wish.seed)[:16]}.jpg"
        if self._files.keys(key):
            return Backdrop(self._files.get(key), "jpeg")
        backdrop = self._attempt.take(self._attempt.shop.images.backdrop(scene, self._design, wish))
        if backdrop.format == "jpeg":
            self._files.put(key, backdrop.data)
        return backdrop

    def _print(self, asset: str, shown: list[str]) -> dict[str, str]:
        pictures: dict[str, bytes] = {}
        for other in shown:
            made = {other: self._edition.files.get(other), other + _PHOTO: self._edition.photo(other)}
            first_format = ASSETS[other].formats[0]
            pictures |= {name: self._picture(file.keys[first_format]) for name, file in made.items() if file}
        return self._render(asset, pictures)

    def _picture(self, key: str) -> bytes:
        if key not in self._pictures:
            self._pictures[key] = self._files.get(key)
        return self._pictures[key]

    def _load_kit_parts(self) -> None:
        if "kit" in self._brand.versions and self._files.keys(self._kit_parts):
            self._results |= reuse.unpacked(self._files.get(self._kit_parts))

    def _render(self, asset: str, pictures: dict[str, bytes]) -> dict[str, str]:
        with reuse.reusing(self._results) as parts:
            formats = self._formats(asset, pictures)
        if asset == "kit" and parts:
            self._files.put(self._kit_parts, reuse.packed(parts))
        return _store(self._files, self._brand, asset, formats)

    def _formats(self, asset: str, pictures: dict[str, bytes]) -> rendering.Formats:
        birth = (self._edition.basis or self._brand).birth
        if asset == "kit":
            design = replace(self._design, photos=self._photos())
        else:  # only the kit is remade when contact details, facts or photos change, so only it may show them
            founder = replace(self._design.founder, business=Business())
            design = replace(self._design, founder=founder, contact=Contact())
        return rendering.asset(asset, design, birth, pictures)

    def _photos(self) -> tuple[Photo, ...]:
        shop, upload_ids = self._attempt.shop, self._brand.photos
        if not upload_ids:
            return ()
        return tuple(photos_by_id(shop, account_of(shop, self._attempt.job.account_id), upload_ids).values())


def _file(brand: Brand, edition: Edition, asset: str, keys: dict[str, str]) -> File:
    design = KIT_DESIGN if asset == "kit" else FILE_DESIGN
    return File(brand.versions.get(asset, 0) + 1, edition.recipe(asset), keys, design)


def _store(files: Files, brand: Brand, asset: str, formats: rendering.Formats) -> dict[str, str]:
    # Every file has a key of its own, so nothing that a buyer has is ever overwritten.
    stem, keys = brand_files(brand.id) + new_id(asset), {}
    for name, data in formats.items():
        keys[name] = f"{stem}-{name}.{name if name in ASSETS[asset].formats else ending_of(data)}"
        files.put(keys[name], data)
    return keys


def _may_pass(problem: Exception) -> bool:
    return not isinstance(problem, GenerationFailed) or problem.retryable
