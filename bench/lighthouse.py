"""Lighthouse's scores on its emulated phone. It needs `lighthouse` on the PATH, and Chrome or Chromium."""

import json
import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

from bench.buyer import Buyer
from bench.figures import Figure, WrongAnswer, at_least, expect
from bench.owner import alive_owner
from birthmark_sandbox.sandbox import Sandbox

_PRIVATE = ("performance", "accessibility", "best-practices")  # search engines are kept out, so no SEO
_BROWSERS = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
_PAGES = {
    "a brand's page": "",
    "the design maker's templates": "/designs",
    "the design maker's editor": "/templates/offer",
    "a month of posts": "/posts",
}


def lighthouse(sandbox: Sandbox) -> Iterator[Figure]:
    browser = next(filter(None, map(shutil.which, _BROWSERS)), None)
    if not (browser and shutil.which("lighthouse")):
        print("  Skipped: it needs `lighthouse` (npm install -g lighthouse) and Chromium on the PATH.")
        return
    with _running(browser) as port:
        buyer, brand_id = alive_owner(sandbox)
        for measure, score in _scores(port, buyer, sandbox.url, "/", (*_PRIVATE, "seo")).items():
            yield at_least(f"the landing page, {measure}", score, "", 100)
        _give_cookie(port, sandbox.url, buyer.cookie)
        for page, path in _PAGES.items():
            scores = _scores(port, buyer, sandbox.url, f"/brands/{brand_id}{path}", _PRIVATE)
            yield from (at_least(f"{page}, {measure}", score, "", 95) for measure, score in scores.items())


@contextmanager
def _running(browser: str) -> Iterator[str]:
    """Gives its debugging port."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [
            browser,
            "--headless",
            "--disable-gpu",
            "--disable-background-networking",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            "--remote-debugging-port=0",
            f"--user-data-dir={profile}",
            *(["--no-sandbox"] if os.geteuid() == 0 else []),  # it has none for root
            "about:blank",
        ]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
            try:
                announced = Path(profile, "DevToolsActivePort")
                while not (announced.exists() and announced.read_text()):
                    expect("the browser's exit status", process.poll(), None)
                    time.sleep(0.1)
                yield announced.read_text().split()[0]
            finally:
                process.terminate()


def _give_cookie(port: str, site: str, cookie: str) -> None:
    """Chromium drops a Cookie header of Lighthouse's as soon as a page sets a cookie of its own."""
    name, _, value = cookie.partition("=")
    with sync_playwright() as playwright:
        [context] = playwright.chromium.connect_over_cdp(f"http://127.0.0.1:{port}").contexts
        context.add_cookies([{"name": name, "value": value, "url": site}])


def _scores(port: str, buyer: Buyer, site: str, path: str, measures: Sequence[str]) -> dict[str, int]:
    buyer.ask("GET", path)  # so that the function is warm
    options = ["--quiet", "--no-enable-error-reporting", "--disable-full-page-screenshot", "--output=json"]
    command = ["lighthouse", site + path, f"--port={port}", f"--only-categories={','.join(measures)}"]
    done = subprocess.run([*command, *options], capture_output=True, text=True)
    if done.returncode:
        raise WrongAnswer(f"Lighthouse failed on {path}:\n{done.stderr[-2000:]}")
    report = json.loads(done.stdout)
    expect("the page that Lighthouse saw", report["finalDisplayedUrl"], site + path)
    return {measure: round(100 * report["categories"][measure]["score"]) for measure in measures}
