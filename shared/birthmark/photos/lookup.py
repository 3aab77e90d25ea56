"""Finds an account's photos. Each stays under the account that uploaded it, through any merge."""

from collections.abc import Iterator, Mapping, Sequence

from birthmark.domain.account import Account
from birthmark.domain.identity import Photo
from birthmark.domain.upload import Upload
from birthmark.ids import is_id
from birthmark.photos.refusals import NoSuchPhoto
from birthmark.shop import Shop


class StoredPhotos(Mapping[str, Photo]):
    """By id. A photo's file is read each time that it is asked for, and not before."""

    def __init__(self, shop: Shop, files: Mapping[str, tuple[str, tuple[float, float]]]) -> None:
        """`files` has each photo's key and focal point."""
        self._shop, self._files = shop, files

    def __getitem__(self, photo_id: str) -> Photo:
        key, focus = self._files[photo_id]
        return Photo(self._shop.files.get(key), focus)

    def __contains__(self, photo_id: object) -> bool:
        return photo_id in self._files

    def __iter__(self) -> Iterator[str]:
        return iter(self._files)

    def __len__(self) -> int:
        return len(self._files)


def ready_uploads(shop: Shop, account: Account, upload_ids: Sequence[str]) -> list[Upload]:
    """In the order given. One that is unfinished, deleted or somebody else's is left out."""
    found = _named(shop, account, upload_ids)
    return [found[name] for name in upload_ids if name in found and found[name].file]


def photos_by_id(
    shop: Shop, account: Account, upload_ids: Sequence[str], *, small: bool = False
) -> StoredPhotos:
    """Those of `ready_uploads`. A `small` one is the thumbnail, which is enough for a page."""
    uploads = ready_uploads(shop, account, upload_ids)
    return StoredPhotos(
        shop, {each.id: (each.thumbnail if small else each.file, each.focus) for each in uploads}
    )


def upload_of(shop: Shop, account: Account, upload_id: str) -> Upload:
    """Finished or not."""
    upload = _named(shop, account, [upload_id]).get(upload_id)
    if upload is None:
        raise NoSuchPhoto()
    return upload


def photo_of(shop: Shop, account: Account, upload_id: str) -> Upload:
    upload = upload_of(shop, account, upload_id)
    if not upload.file:
        raise NoSuchPhoto()
    return upload


def uploads_of(shop: Shop, account: Account) -> list[Upload]:
    """Finished or not, the latest first."""
    found = (each for owner in _owners(account) for each in shop.store.under(Upload, Upload.prefix(owner)))
    return sorted(found, key=lambda upload: upload.created_at, reverse=True)


def _named(shop: Shop, account: Account, upload_ids: Sequence[str]) -> dict[str, Upload]:
    keys = [Upload.key_of(owner, name) for name in filter(is_id, upload_ids) for owner in _owners(account)]
    found = shop.store.get_many(dict.fromkeys(keys, Upload))
    return {each.id: each for each in found.values() if isinstance(each, Upload)}


def _owners(account: Account) -> list[str]:
    """A merged guest's browser sees its own photos only for as long as it sees its brands."""
    is_shut_out = account.state == "visitor" or (account.is_absorbed and not account.brands)
    return [] if is_shut_out else account.ids_with(Upload)
