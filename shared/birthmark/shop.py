"""The interfaces through which the rules reach the outside. `wiring` supplies them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Protocol, TypeVar

from birthmark.records import Change, Key, Record

if TYPE_CHECKING:
    from email.message import EmailMessage

    from birthmark.domain.catalog import Catalog
    from birthmark.domain.generators import ImageMaker, Writer
    from birthmark.domain.sale import Payments
    from birthmark.settings import Settings

R = TypeVar("R", bound=Record)


class Store(Protocol):
    """Every read but `listed` is strongly consistent."""

    def get(self, kind: type[R], key: Key) -> R | None: ...

    def get_many(self, wanted: dict[Key, type[Record]]) -> dict[Key, Record]: ...

    def under(
        self, kind: type[R], prefix: Key, limit: int | None = None, up_to: str | None = None
    ) -> list[R]:
        """The records of a partition whose sort key has that prefix, the last first.

        `up_to` leaves out those whose key goes on, after the prefix, with anything greater.
        """

    def listed(
        self, list_name: str, due_from: int = 0, due_by: int | None = None
    ) -> Iterator[tuple[Key, int]]:
        """Keys on a list with their due times, earliest first. The index may lag a moment."""

    def changed(self, since_ms: int) -> Iterator[tuple[Key, int]]:
        """Keys of the tracked records written since that real time, each with the time of its last write."""

    def scan(self, kind: type[R]) -> Iterator[R]:
        """For operators' commands. No Lambda's role may scan."""

    def commit(self, change: Change) -> None:
        """Raises `Conflict` if any record is no longer at the version that was read."""


class Files(Protocol):
    def put(self, key: str, data: bytes) -> None: ...

    def get(self, key: str) -> bytes: ...

    def link(self, key: str, filename: str) -> str:
        """A short-lived URL that saves the file under that name."""

    def upload_form(self, key: str, most_bytes: int) -> tuple[str, dict[str, str]]:
        """The URL and fields of a short-lived form, with which a browser can store that one file."""

    def keys(self, prefix: str) -> list[str]: ...

    def delete_under(self, prefix: str) -> None: ...


class Queues(Protocol):
    def send(self, lane: str, job_ids: Sequence[str], delay: int = 0) -> None: ...


class Events(Protocol):
    def send(self, kind: str, detail: Mapping[str, object]) -> None: ...


class MailRejected(Exception):
    """The shop may not send mail: its sender is not verified, or SES has limited or paused the account."""


class AddressRefused(Exception):
    """The mail service cannot use the recipient's address."""


class Mailer(Protocol):
    def send(self, message: EmailMessage) -> None: ...


class Parameters(Protocol):
    def get(self, name: str) -> str | None: ...

    def require(self, name: str) -> str: ...


class Shop(Protocol):
    @property
    def settings(self) -> Settings: ...
    @property
    def catalog(self) -> Catalog: ...
    @property
    def store(self) -> Store: ...
    @property
    def files(self) -> Files: ...
    @property
    def queues(self) -> Queues: ...
    @property
    def events(self) -> Events: ...
    @property
    def mailer(self) -> Mailer: ...
    @property
    def parameters(self) -> Parameters: ...
    @property
    def stripe(self) -> Payments: ...
    @property
    def writer(self) -> Writer: ...
    @property
    def images(self) -> ImageMaker: ...
    @property
    def site_url(self) -> str: ...

    def now(self) -> int: ...
