"""The Feed Planner's posts: their dates, and whose brand they have."""

from msgspec.structs import replace

from birthmark.billing.entitlement import entitlement
from birthmark.brand.lookup import brands_of
from birthmark.content.planner import posts_by_slot
from birthmark.content.records import Planner
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand
from birthmark.domain.designs import Values
from birthmark.domain.generators import GenerationFailed, PostedBrand
from birthmark.domain.posts import Post
from birthmark.records import DAY, day_of
from birthmark.shop import Shop
from birthmark.writing.posting.planned import plan_posts


def planned_posts(account: Account, planner: Planner, now: int) -> list[Post]:
    """By number. Each shows the photo that was made for it, unless the founder has chosen otherwise."""
    posts = planner.posts
    if not posts and account.answers:
        drafts = plan_posts(planner.plan, account.answers, day_of(now + DAY))
        posts = dated_by_slot(account, [Post.drafted(draft) for draft in drafts])
    made: dict[int, Values] = {number: {"photo": photo.id} for number, photo in planner.photos.items()}
    return [replace(post, values=made.get(at, {}) | post.values) for at, post in enumerate(posts, 1)]


def dated_by_slot(account: Account, posts: list[Post]) -> list[Post]:
    """The same dates, given out in the order of the slots."""
    dates = dict(zip(posts_by_slot(account).values(), sorted(post.date for post in posts), strict=True))
    return [replace(post, date=dates[number]) for number, post in enumerate(posts, 1)]


def order_by_date(account: Account, planner: Planner) -> None:
    numbers = posts_by_slot(account).values()
    account.feed_order = sorted(numbers, key=lambda number: planner.posts[number - 1].date)


def bought_brands(shop: Shop, account: Account) -> list[Brand]:
    """In the order in which they were bought. A preview is not among them, since its logo is locked."""
    access = entitlement(shop.catalog, account, shop.now()).brands
    found = (b for b in brands_of(shop, account) if "logo" in access[b.id].features and b.edition.synthesis)
    places = {purchase.brand_id: at for at, purchase in reversed(list(enumerate(account.purchases)))}
    return sorted(found, key=lambda brand: places.get(brand.id, 0))


def planner_brand(shop: Shop, account: Account, choice: str | None) -> Brand | None:
    """The chosen one, while it is bought. Until there is a choice, the first that was bought."""
    return next((brand for brand in bought_brands(shop, account) if choice in (None, brand.id)), None)


def posted_brand(brand: Brand) -> PostedBrand:
    """For a job that writes posts."""
    if brand.edition.synthesis is None:
        raise GenerationFailed("brand_not_written_yet", retryable=True)
    return PostedBrand(brand.founder, brand.edition.synthesis, brand.contact, brand.edition.own_words)
