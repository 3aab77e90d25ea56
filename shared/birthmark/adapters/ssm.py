"""Secrets and the site's address, from Parameter Store."""

from __future__ import annotations

import time
from typing import TYPE_CHECKING

from botocore.exceptions import ClientError

from birthmark.adapters.aws import client
from birthmark.errors import Misconfigured
from birthmark.settings import Settings

if TYPE_CHECKING:
    from mypy_boto3_ssm import SSMClient

# A rolled secret reaches every running function within this time.
CACHE_SECONDS = 60


class SsmParameters:
    """Powertools' provider would import boto3, and would not remember that a parameter is absent."""

    def __init__(self, settings: Settings) -> None:
        self._ssm: SSMClient = client("ssm", settings)
        self._path = settings.parameter_path
        self._kept: dict[str, tuple[str | None, float]] = {}  # each value, and until when

    def get(self, name: str) -> str | None:
        value, until = self._kept.get(name, (None, 0))
        if time.time() >= until:
            value = self._read(name)
            self._kept[name] = value, time.time() + CACHE_SECONDS
        return value

    def _read(self, name: str) -> str | None:
        try:
            found = self._ssm.get_parameter(Name=f"{self._path}/{name}", WithDecryption=True)
        except ClientError as error:
            if error.response["Error"]["Code"] != "ParameterNotFound":
                raise
            return None
        return found["Parameter"]["Value"].strip() or None

    def require(self, name: str) -> str:
        value = self.get(name)
        if value is None:
            raise Misconfigured(
                f"The SSM parameter {self._path}/{name} is missing. Store it with "
                f"`aws ssm put-parameter --type SecureString --name {self._path}/{name} --value ...`."
            )
        return value

    def forget(self) -> None:
        self._kept.clear()
