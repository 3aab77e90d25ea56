"""Hands the SDKs' finished requests to the sandbox's AWS and Stripe, with no socket between them.

The SDKs still serialise, sign, retry and parse. Buyers, browsers and other processes still use the ports.
"""

import io
from contextlib import contextmanager
from unittest.mock import patch
from urllib.parse import unquote, urlsplit

from botocore.awsrequest import AWSResponse
from botocore.httpsession import URLLib3Session
from requests.structures import CaseInsensitiveDict
from stripe import RequestsClient
from urllib3 import HTTPResponse


def _environ(request):
    url, body = urlsplit(request.url), request.body or b""
    body = body.read() if hasattr(body, "read") else body.encode() if isinstance(body, str) else body
    environ = {
        f"HTTP_{name.upper().replace('-', '_')}": value if isinstance(value, str) else value.decode("latin-1")
        for name, value in request.headers.items()
    }
    environ.pop("HTTP_CONTENT_LENGTH", None)
    return environ | {
        "CONTENT_TYPE": environ.pop("HTTP_CONTENT_TYPE", ""),
        "CONTENT_LENGTH": str(len(body)),
        "HTTP_HOST": url.netloc,
        "REQUEST_METHOD": request.method,
        "RAW_URI": request.url.partition(url.netloc)[2],
        "PATH_INFO": unquote(url.path, "latin-1"),
        "QUERY_STRING": url.query,
        "wsgi.url_scheme": url.scheme,
        "wsgi.input": io.BytesIO(body),
    }


@contextmanager
def without_sockets(sandbox):
    send, request = URLLib3Session.send, RequestsClient.request

    def to_aws(session, asked):
        if not asked.url.startswith(f"{sandbox.aws.url}/"):
            return send(session, asked)
        head = []
        body = b"".join(sandbox.aws.wsgi(_environ(asked), lambda *given: head.extend(given)))
        status, headers = head
        stream = HTTPResponse(io.BytesIO(body), preload_content=False)
        return AWSResponse(asked.url, int(status[:3]), dict(headers), stream)

    def to_stripe(client, method, url, headers, post_data=None):
        # Only a socket can time out.
        if not url.startswith(f"{sandbox.url}/_stripe/") or sandbox.stripe.has_outage:
            return request(client, method, url, headers, post_data)
        reply = sandbox.stripe.handle(method, url, headers, post_data)
        return reply.body, reply.status, CaseInsensitiveDict(reply.headers)

    with patch.object(URLLib3Session, "send", to_aws), patch.object(RequestsClient, "request", to_stripe):
        yield
