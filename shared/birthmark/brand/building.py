"""The jobs that make a brand: the first time, and again for a regeneration or an edit."""

from collections.abc import Collection, Iterator
from functools import partial

from msgspec.structs import replace

from birthmark.billing.directory import account_of
from birthmark.billing.entitlement import access_to
from birthmark.brand import edit_rules
from birthmark.brand.asset_builder import AssetBuilder, make_logo
from birthmark.brand.authoring import optional_call, write_again, write_all, write_from_facts
from birthmark.brand.drafts import store_draft
from birthmark.brand.drawing import add_marks, new_marks
from birthmark.brand.drawing_ahead import drawing_ahead
from birthmark.brand.editions import replace_edition
from birthmark.brand.lookup import design_of
from birthmark.brand.revising import corrections, revised
from birthmark.brand.word_uses import retake_for_words
from birthmark.design import rendering
from birthmark.design.art.look import vary
from birthmark.design.reuse import Results
from birthmark.domain.assets import ELEMENTS, HAND_EDIT, SCENES, WHOLE_BRAND
from birthmark.domain.brand import Brand, Edition, brand_files
from birthmark.domain.generators import GenerationFailed, Wish
from birthmark.domain.identity import Design, Mark
from birthmark.domain.job import Job
from birthmark.domain.tasks import ApplyEdit, Build, DrawMarks, Regenerate
from birthmark.ids import new_id
from birthmark.jobs.lifecycle import Attempt, Superseded
from birthmark.media import ending_of
from birthmark.records import Change
from birthmark.transactions import editing

# The panel shows the exact swatches, so a new panel is a new palette.
_SAME_AS = {"color_panel": "palette"}


def build(attempt: Attempt, task: Build) -> None:
    brand, wanted = _brand_and_assets(attempt, task.brand_id)
    if brand is None or not wanted:
        return
    edition = brand.edition
    save = partial(attempt.save, partial(_put_edition, attempt, brand.id, edition))
    if "logo" in wanted and not edition.is_fresh("logo"):
        make_logo(attempt, brand)
        save()
    results = _write_and_draw_ahead(attempt, brand, wanted)
    design = design_of(attempt.shop, brand, edition)
    if teasers := _teasers(attempt, brand, design, wanted, brand.preview_pictures):
        attempt.save(partial(_put_teasers, attempt, brand.id, teasers))
    AssetBuilder(attempt, brand, edition, design, save, results).make(wanted, allow_missing_pictures=True)


def _write_and_draw_ahead(attempt: Attempt, brand: Brand, wanted: list[str]) -> Results:
    results: Results = {}
    if brand.edition.synthesis or attempt.shop.settings.writer == "offline":
        _write_once(attempt, brand)
        return results
    _ = attempt.shop.writer  # its library is slow to load, and must not share the core with the drawing
    with drawing_ahead(results, _trial_run(attempt, brand, wanted)):
        _write_once(attempt, brand)
    return results


def _trial_run(attempt: Attempt, brand: Brand, wanted: list[str]) -> Iterator[object]:
    """With the offline writer's text in place of the text that is awaited."""
    from birthmark.writing.offline import OfflineWriter

    _ = attempt.shop.images  # loaded now, so that the photographs are asked for as soon as the text comes
    words = OfflineWriter().synthesis(brand.founder, brand.archetype, brand.first_direction).value
    edition = replace(brand.edition, synthesis=words)
    design, stale = design_of(attempt.shop, brand, edition), [a for a in wanted if not edition.is_fresh(a)]
    yield from AssetBuilder(attempt, brand, edition, design, save=lambda: None).trial_run(stale)


def regenerate(attempt: Attempt, task: Regenerate) -> None:
    brand, wanted = _owned(attempt, task.brand_id)
    edition = brand.next_edition or _next_edition(attempt, brand, task)
    asked_for = SCENES if task.element == WHOLE_BRAND else [task.element]
    edition = _make_beside(attempt, brand, edition, wanted, needed_photos=asked_for)
    marks: list[Mark] = []
    if task.element == "logo":
        with optional_call(attempt):  # the new logo is made, and is not thrown away
            marks = new_marks(attempt, brand, Wish(attempt.job.id, task.direction))
    attempt.finish(partial(_swap_in, attempt, brand.id, edition, marks))


def apply_edit(attempt: Attempt, task: ApplyEdit) -> None:
    """It has its turn after any build, and swaps every file at once, so the files always agree."""
    brand, wanted = _owned(attempt, task.brand_id)
    edition = brand.next_edition
    if edition is None:
        edition = revised(brand, task.edit, attempt.job.id, is_preview=False)
        if edition.synthesis:
            write_from_facts(attempt, brand, edition)
        if edition == brand.whole_edition:
            return build(attempt, Build(brand.id, []))  # contact details, facts or photos may be new
        edition.number, edition.at = brand.editions + 1, attempt.shop.now()
        edition.element, edition.direction = HAND_EDIT, ""
        if edition.synthesis is None:
            write_all(attempt, brand, edition)
    edition = _make_beside(attempt, brand, edition, wanted, needed_photos=())
    return attempt.finish(partial(_swap_in, attempt, brand.id, edition, []))


def draw_marks(attempt: Attempt, task: DrawMarks) -> None:
    brand, _ = _owned(attempt, task.brand_id)
    marks = new_marks(attempt, brand, Wish(attempt.job.id, task.wish))
    attempt.finish(partial(_put_marks, attempt, brand.id, marks))


def _brand_and_assets(attempt: Attempt, brand_id: str) -> tuple[Brand | None, list[str]]:
    shop = attempt.shop
    access = access_to(shop.catalog, account_of(shop, attempt.job.account_id), brand_id, shop.now())
    return shop.store.get(Brand, Brand.key_of(brand_id)), shop.catalog.assets_among(access.features)


def _owned(attempt: Attempt, brand_id: str) -> tuple[Brand, list[str]]:
    brand, wanted = _brand_and_assets(attempt, brand_id)
    if brand is None or not wanted:
        raise GenerationFailed("no_longer_owned", retryable=False)
    return brand, wanted


def _make_beside(
    attempt: Attempt, brand: Brand, edition: Edition, wanted: list[str], needed_photos: Collection[str]
) -> Edition:
    """Makes the next edition's files, while the owner still has every one of the present edition's."""
    edition = brand.with_contact(edition)
    save = partial(attempt.save, partial(_put_next_edition, attempt, brand.id, edition))
    save()
    design = design_of(attempt.shop, brand, edition)
    builder = AssetBuilder(attempt, brand, edition, design, save)
    builder.make(wanted, allow_missing_pictures=False, needed_photos=needed_photos)
    edition.drop_stale_files(but=wanted)
    if (design.founder.name, edition.look) != (brand.founder.name, brand.edition.look):
        edition.preview_pictures = _teasers(attempt, brand, design, wanted, {})
        edition.preview_pictures["draft"] = store_draft(attempt.shop, brand.id, design.founder, edition.look)
    return edition


def _stored(attempt: Attempt, change: Change, brand_id: str) -> Brand:
    brand = editing(attempt.shop, change, Brand, Brand.key_of(brand_id))
    if brand is None:
        raise Superseded
    return brand


def _put_edition(attempt: Attempt, brand_id: str, edition: Edition, change: Change) -> None:
    brand = _stored(attempt, change, brand_id)
    brand.adopt(edition)
    brand.undo = []


def _put_next_edition(attempt: Attempt, brand_id: str, edition: Edition, change: Change) -> None:
    _stored(attempt, change, brand_id).next_edition = edition


def _put_teasers(attempt: Attempt, brand_id: str, teasers: dict[str, str], change: Change) -> None:
    _stored(attempt, change, brand_id).preview_pictures.update(teasers)


def _put_marks(attempt: Attempt, brand_id: str, marks: list[Mark], change: Change, job: Job) -> None:
    brand = _stored(attempt, change, brand_id)
    add_marks(brand, marks)
    if requested := brand.requested.get(job.id):
        edit_rules.spend(brand, requested.holds)


def _swap_in(
    attempt: Attempt, brand_id: str, edition: Edition, marks: list[Mark], change: Change, job: Job
) -> None:
    brand = _stored(attempt, change, brand_id)
    edit_rules.spend(brand, corrections(brand.basis, edition.basis or brand.basis))
    add_marks(brand, marks)
    replace_edition(change, brand, replace(edition, parent=brand.edition.number))
    brand.undo = []


def _write_once(attempt: Attempt, brand: Brand) -> None:
    """Whatever the tier, and stored at once. The look stays as the buyer chose it."""
    if brand.edition.synthesis is None:
        write_all(attempt, brand, brand.edition)
        attempt.save(partial(_put_edition, attempt, brand.id, brand.edition))


def _teasers(
    attempt: Attempt, brand: Brand, design: Design, wanted: list[str], made: Collection[str]
) -> dict[str, str]:
    teasers = {}
    for scene in SCENES:
        name = f"teaser_{scene}"
        if scene in attempt.shop.catalog.assets and scene not in wanted and name not in made:
            blur = rendering.teaser(scene, design)
            teasers[name] = f"{brand_files(brand.id)}{new_id(name)}.{ending_of(blur)}"
            attempt.shop.files.put(teasers[name], blur)
    return teasers


def _next_edition(attempt: Attempt, brand: Brand, task: Regenerate) -> Edition:
    _write_once(attempt, brand)
    element, wish = _SAME_AS.get(task.element, task.element), Wish(attempt.job.id, task.direction)
    edition = replace(
        brand.whole_edition,
        number=brand.editions + 1,
        at=attempt.shop.now(),
        element=task.element,
        direction=task.direction,
    )
    words = write_again(attempt, brand, edition, element, wish)
    if element in ("logo", "palette", "typography", WHOLE_BRAND):
        edition.look = vary(edition.look, element, brand.founder, words.direction, wish.seed)
    retake_for_words(brand, edition, brand.edition, wish.seed)
    edition.takes[element] = wish
    if element == WHOLE_BRAND:  # "like a food truck" is meant for the brand, not as the subject of each scene
        edition.takes |= dict.fromkeys(ELEMENTS, wish) | dict.fromkeys(SCENES, Wish(wish.seed))
    return edition
