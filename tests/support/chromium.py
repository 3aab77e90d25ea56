"""Starts Chromium with no way off this machine, and with no work but the page's."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

NAMES = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
CHROMIUM = next(filter(None, map(shutil.which, NAMES)), None)
LOOPBACK_ONLY = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
NO_GPU = ("--disable-gpu", "--disable-software-rasterizer")  # an emulated one slows every page
# Each context would start three more renderers, for its address bar and as a spare: over a second of CPU.
UNUSED = ("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "SpareRendererForSitePerProcess")
# Chromium reads only the last `--disable-features`, so Playwright's own list is given again.
OFF_IN_PLAYWRIGHT = (
    "AimEnabled", "AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync",
    "DestroyProfileOnBrowserClose", "HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades", "LensOverlay",
    "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints", "PaintHolding", "PreconnectToSearch",
    "SuppressFullscreenFromUnfocusedView", "ThirdPartyStoragePartitioning",
)  # fmt: skip


@contextmanager
def launched():
    assert CHROMIUM, "Chromium is not on PATH. scripts/install_browser.sh installs it."
    features = f"--disable-features={','.join(UNUSED + OFF_IN_PLAYWRIGHT)}"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=CHROMIUM, args=[LOOPBACK_ONLY, *NO_GPU, features]
        )
        yield browser
        browser.close()
