"""SVG to PNG."""

from resvg import render, usvg


def png(svg: str, width: int, background: str | None = None) -> bytes:
    """Transparent unless given a background. Text must already be outlines: no font is loaded."""
    try:
        tree = usvg.Tree.from_str(svg, usvg.Options.default())
        own_width, own_height = tree.int_size()
        height = -(-width * own_height // own_width)
        scaling = (width / own_width, 0, 0, 0, height / own_height, 0)
        return render(tree, scaling, bg_size=(width, height), bg_color=_rgba(background))
    except BaseException as error:
        # resvg reports a bad drawing as a Rust panic, which `except Exception` would let through.
        if type(error).__name__ == "PanicException":
            raise ValueError("The drawing could not be rendered.") from None
        raise


def pngs_apart(drawings: list[tuple[str, int]]) -> list[bytes]:
    """`png` for each SVG and width. It is kept for callers of earlier releases."""
    return [png(svg, width) for svg, width in drawings]


def _rgba(colour: str | None) -> tuple[int, int, int, int] | None:
    if colour is None:
        return None
    from PIL.ImageColor import getrgb

    red, green, blue, alpha = (*getrgb(colour), 255)[:4]
    return red, green, blue, alpha
