import io

from PIL import Image, ImageChops, ImageStat

from tests.support.buyer import Buyer, ok


def test_the_scenes_in_a_preview_are_the_ones_that_are_delivered(full_sandbox):
    buyer = Buyer(full_sandbox)
    brand = buyer.previews()
    shown = {
        each: ok(buyer.get(f"/api/brands/{brand}/drafts/{each}")).content for each in ("store", "product_1")
    }
    buyer.pays(ok(buyer.checkout("origin", brand))["url"])
    full_sandbox.drain()

    def difference(previewed, delivered):
        pair = (
            Image.open(io.BytesIO(each)).resize((64, 48))
            for each in (shown[previewed], buyer.file(brand, delivered))
        )
        return max(ImageStat.Stat(ImageChops.difference(*pair)).mean)

    # The watermark makes a small difference, and another staging a large one.
    assert max(difference(each, each) for each in shown) < 15 < difference("store", "product_1")
