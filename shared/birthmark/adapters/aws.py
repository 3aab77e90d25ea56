"""botocore clients with short timeouts. boto3's own layer would only add to the cold start."""

import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import botocore.session
from botocore.config import Config
from botocore.credentials import ReadOnlyCredentials
from botocore.exceptions import NoCredentialsError

from birthmark.settings import Settings

_creating = threading.Lock()


@lru_cache(maxsize=1)
def _session_for(deployment: str, endpoint: str | None) -> botocore.session.Session:
    return botocore.session.get_session()


@contextmanager
def shared_session(settings: Settings) -> Iterator[botocore.session.Session]:
    """A session costs more to make than a client, and can make clients in only one thread at a time."""
    with _creating:
        yield _session_for(settings.deployment, settings.aws_endpoint)


def credentials(settings: Settings) -> ReadOnlyCredentials:
    with shared_session(settings) as session:
        found = session.get_credentials()
    if found is None:
        raise NoCredentialsError
    return found.get_frozen_credentials()


def client(service: str, settings: Settings, **options: Any) -> Any:
    with shared_session(settings) as session:
        return _client(session, service, settings.region, settings.aws_endpoint, json.dumps(options))


@lru_cache(maxsize=16)
def _client(
    session: botocore.session.Session, service: str, region: str, endpoint: str | None, options: str
) -> Any:
    """Kept, because the sandbox makes a new shop at every reset."""
    config = Config(connect_timeout=3, read_timeout=10, retries={"mode": "standard"}, **json.loads(options))
    return session.create_client(service, region, endpoint_url=endpoint, config=config)
