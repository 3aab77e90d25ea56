"""Draws a post when it is asked for, so that it always has the brand's present logo, colours and photos."""

from birthmark.brand.lookup import brand_of
from birthmark.brand.refusals import NoSuchFile
from birthmark.content.posts.photos import photos_for
from birthmark.content.posts.sets import PostSet
from birthmark.content.posts.templates import LAST_RESORT, SIZE, template_of
from birthmark.design.art.photos import cropped
from birthmark.design.layout.pages import Layout
from birthmark.design.layout.refusals import CannotDraw, DoesNotFit
from birthmark.design.layout.theme import Theme
from birthmark.design.scenes import feed, jpeg
from birthmark.design.templates import pieces
from birthmark.design.templates.listing import Template, templates
from birthmark.designs.material import present_design
from birthmark.designs.samples import sample_picture
from birthmark.domain.account import Account
from birthmark.domain.designs import Values
from birthmark.domain.posts import Post
from birthmark.photos.lookup import StoredPhotos
from birthmark.shop import Shop

WIDTH, SMALL_WIDTH = 1080, 540
_SAMPLE = "about"


def theme_of(shop: Shop, found: PostSet) -> Theme:
    if found.brand:
        return Theme.of(present_design(shop, found.brand))
    answers = found.account.answers
    assert answers is not None  # only a Feed Planner can lack a brand
    return Theme.plain(feed.palette_for(answers), feed.pairing_for(answers), found.language)


class Pictures:
    def __init__(self, shop: Shop, found: PostSet) -> None:
        self._shop, self._brand = shop, found.brand
        self._theme, self._photos = theme_of(shop, found), photos_for(shop, found)

    def has(self, post: Post) -> bool:
        return template_of(post) is not None or post.photo in self._photos

    def of(self, post: Post, width: int = WIDTH) -> bytes:
        """A JPEG."""
        if not self.has(post):
            raise NoSuchFile()
        template, photos = template_of(post), self._photos_at(width)
        if template is None:
            return jpeg.jpeg(cropped(photos[post.photo], width, width * 5 // 4))
        page = self._layout(template, post.values, photos)[0]
        return pieces.picture(page, SIZE) if width == WIDTH else pieces.for_screen(page, SIZE, width)

    def _photos_at(self, width: int) -> StoredPhotos:
        files = {
            name: (photo.file if width == WIDTH else photo.thumbnail, photo.focus)
            for name, photo in self._photos.items()
        }
        return StoredPhotos(self._shop, files)

    def _layout(self, template: Template, values: Values, photos: StoredPhotos) -> Layout:
        """A writer's words may not fit, nor a founder's after a change of type. The post is still owed.

        The stored words stay whole, and the post's editor names the field that does not fit.
        """
        while True:
            try:
                return pieces.layout(template, SIZE, self._theme, values, photos)
            except (DoesNotFit, CannotDraw) as refusal:
                named = refusal.fields if isinstance(refusal, DoesNotFit) else [str(refusal.facts["field"])]
                spare = [n for n in named if values.get(n) and not template.slots[n].is_required]
                if spare:
                    values = {**values, spare[0]: ""}
                elif template.id == LAST_RESORT:
                    raise
                else:
                    name = self._brand.founder.name if self._brand else ""
                    template, values = (
                        templates()[LAST_RESORT],
                        {"headline": name, "photo": values.get("photo", "")},
                    )


def sample_post(shop: Shop, account: Account, brand_id: str) -> bytes:
    return sample_picture(shop, account, brand_of(shop, account, brand_id), templates()[_SAMPLE])
