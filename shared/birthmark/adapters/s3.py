"""The private bucket."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING
from urllib.parse import quote

from botocore.auth import S3SigV4QueryAuth
from botocore.awsrequest import AWSRequest

from birthmark.adapters.aws import client, credentials
from birthmark.media import attachment, media_type
from birthmark.settings import Settings

if TYPE_CHECKING:
    from mypy_boto3_s3 import S3Client

LINK_SECONDS = 120
FORM_SECONDS = 30 * 60


class S3Files:
    def __init__(self, settings: Settings) -> None:
        self._settings, self._bucket = settings, settings.bucket

    @cached_property
    def _s3(self) -> S3Client:
        # A new bucket's global name redirects for a while, breaking a signature. Its regional one does not.
        style = "path" if self._settings.aws_endpoint else "virtual"
        options = {"addressing_style": style, "us_east_1_regional_endpoint": "regional"}
        made: S3Client = client("s3", self._settings, signature_version="s3v4", s3=options)
        return made

    def put(self, key: str, data: bytes) -> None:
        self._s3.put_object(Bucket=self._bucket, Key=key, Body=data, ContentType=media_type(key))

    def get(self, key: str) -> bytes:
        return self._s3.get_object(Bucket=self._bucket, Key=key)["Body"].read()

    def link(self, key: str, filename: str) -> str:
        """Signed without a client, which is slow to make and which a download needs for nothing else."""
        settings = self._settings
        bucket = settings.bucket_origin + (f"/{self._bucket}" if settings.aws_endpoint else "")
        saved_as = quote(attachment(filename), safe="")
        request = AWSRequest("GET", f"{bucket}/{quote(key)}?response-content-disposition={saved_as}")
        S3SigV4QueryAuth(credentials(settings), "s3", settings.region, LINK_SECONDS).add_auth(request)
        return str(request.url)

    def upload_form(self, key: str, most_bytes: int) -> tuple[str, dict[str, str]]:
        size = ["content-length-range", 1, most_bytes]
        form = self._s3.generate_presigned_post(self._bucket, key, Conditions=[size], ExpiresIn=FORM_SECONDS)
        return form["url"], form["fields"]

    def keys(self, prefix: str) -> list[str]:
        pages = self._s3.get_paginator("list_objects_v2").paginate(Bucket=self._bucket, Prefix=prefix)
        return [found["Key"] for page in pages for found in page.get("Contents", [])]

    def delete_under(self, prefix: str) -> None:
        for key in self.keys(prefix):
            self._s3.delete_object(Bucket=self._bucket, Key=key)
