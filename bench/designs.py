"""The processor time of a design's picture while its owner types, and of its full JPEG."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from statistics import median

from bench.artifacts import Artifacts
from bench.figures import Figure, expect
from bench.owner import Owner, alive_owner
from bench.processes import Artifact, Event, run
from birthmark_sandbox.sandbox import Sandbox

TYPING, LONG_TYPING, FULL = (
    "a design's picture while typing",
    "the same, of a menu of 120 rows",
    "a design's full JPEG with a photo",
)
_TEMPLATES = ("offer", "flyer", "price_list")  # a post and two printed pages, each with a photo
_TYPED = "Warm rye bread for the whole family"
_MENU = [
    {"name": f"Sourdough loaf number {at}", "detail": f"Wheat, rye and {at} seeds", "price": f"${at}.50"}
    for at in range(120)
]


def designs(sandbox: Sandbox, artifacts: Artifacts) -> Iterator[Figure]:
    for name, seconds in cpu_times(sandbox, artifacts.function("designs")).items():
        yield Figure(f"{name}, own CPU", 1000 * seconds, "ms")


def cpu_times(sandbox: Sandbox, function: Artifact) -> dict[str, float]:
    """In seconds, on a warm function. Each is the mean of its templates' medians."""
    owner = _owner(sandbox)
    asked = {
        TYPING: [_typing(owner, template, lambda text: {"headline": text}) for template in _TEMPLATES],
        LONG_TYPING: [_typing(owner, "menu", lambda text: {"items": [*_MENU[1:], {"name": text}]})[:4]],
        FULL: [_downloads(owner, template) for template in _TEMPLATES[:2]],
    }
    events = [event for groups in asked.values() for group in groups for event in group]
    served = run(sandbox, function, events).served
    expect("the requests refused", [each.result for each in served if each.result["statusCode"] >= 400], [])
    times = (each.cpu_seconds for each in served)

    def warm(group: Sequence[Event]) -> float:
        return median([next(times) for _ in group][1:])

    return {name: sum(map(warm, groups)) / len(groups) for name, groups in asked.items()}


_owner = cache(alive_owner)


def _typing(owner: Owner, template: str, changed: Callable[[str], dict[str, object]]) -> list[Event]:
    """As the editor asks: with every value, of which one is longer each time."""
    path = f"/api/brands/{owner.brand_id}/design-previews"
    values = owner.buyer.ask("POST", path, {"template": template}).json()["values"]
    expect(f"a photo in the {template}", values.get("photo") != "", True)
    texts = (_TYPED[:count] for count in range(4, len(_TYPED), 5))
    return [
        owner.buyer.event(
            "POST", path, {"template": template, "values": values | changed(text), "showing": text}
        )
        for text in texts
    ]


def _downloads(owner: Owner, template: str) -> list[Event]:
    path = f"/api/brands/{owner.brand_id}/designs"
    saved = owner.buyer.ask("POST", path, {"template": template}, expect=201).json()
    expect(f"a photo in the {template}", bool(saved["values"]["photo"]), True)
    return [owner.buyer.event("GET", f"{path}/{saved['id']}/file?format=jpg")] * 4
