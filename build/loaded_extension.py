"""Loads the built extension in Chromium, for the tests and the benchmark."""

from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from playwright.sync_api import BrowserType, Page

import toolchain

# The list of sites is written here as version 1 stores it, so a change of its format shows.
_TURN_ON = """async (site) => {
  const { sites } = await chrome.storage.local.get("sites");
  const value = [...new Set([...(sites?.value ?? []), site])];
  await chrome.storage.local.set({ sites: { version: 1, value } });
  const isRegistered = async () =>
    (await chrome.scripting.getRegisteredContentScripts())[0]?.matches.includes(site);
  for (const end = Date.now() + 60_000; !(await isRegistered()); ) {
    if (Date.now() > end) throw new Error(`The content script was not registered for ${site}`);
  }
}"""


def site_of(url: str) -> str:
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.hostname}/*"


class LoadedExtension:
    def __init__(self, chromium: BrowserType, folder: Path, profile: Path) -> None:
        self.context = chromium.launch_persistent_context(
            profile,
            # Playwright's own default is a headless shell, which takes no extensions.
            channel="chromium",
            executable_path=toolchain.chromium_executable(),
            args=[*toolchain.CHROMIUM_FLAGS, f"--load-extension={folder}"],
            ignore_default_args=["--disable-extensions"],
        )
        self._manager = self.context.pages[0]
        self._manager.goto("chrome://extensions")
        # Outside developer mode, Chromium disables an unpacked extension when it is reloaded.
        self.manage("updateProfileConfiguration", {"inDeveloperMode": True})
        self.id = self._wait_until_enabled()
        self._own_page: Page | None = None

    def close(self) -> None:
        self.context.close()

    def url(self, name: str) -> str:
        return f"chrome-extension://{self.id}/{name}"

    def manage(self, method: str, *arguments: object) -> Any:
        """Does what the user can do on the browser's page of extensions."""
        call = "([method, values]) => chrome.developerPrivate[method](...values)"
        return self._manager.evaluate(call, [method, arguments])

    def evaluate(self, script: str, argument: object = None) -> Any:
        """Runs a script with the extension's own rights, in a page that loads no engine."""
        if self._own_page is None or self._own_page.is_closed():
            self._own_page = self.context.new_page()
            self._own_page.goto(self.url("privacy.html"))
        return self._own_page.evaluate(script, argument)

    def consent(self, url: str) -> None:
        """No script can click the browser's prompt. After this, a request is granted without it."""
        self.manage("addHostPermission", self.id, site_of(url))

    def allow(self, url: str) -> None:
        self.consent(url)
        self.evaluate("(site) => chrome.permissions.request({ origins: [site] })", site_of(url))

    def turn_on(self, url: str) -> None:
        self.allow(url)
        self.evaluate(_TURN_ON, site_of(url))

    def reload(self) -> None:
        """Loads the folder again, which is what an update does."""
        self._restart_by("reload", self.id, {"populateErrorForUnpacked": True})

    def allow_in_private_windows(self) -> None:
        change = {"extensionId": self.id, "incognitoAccess": True}
        self._restart_by("updateExtensionConfiguration", change)

    def _restart_by(self, method: str, *arguments: object) -> None:
        if self._own_page:
            self._own_page.close()
        self.manage(method, *arguments)
        self._wait_until_enabled()

    def is_engine_loaded(self) -> bool:
        pages = "chrome.runtime.getContexts({ contextTypes: ['OFFSCREEN_DOCUMENT'] })"
        return bool(self.evaluate(pages))

    def stop_background(self) -> None:
        """Ends the engine's page and the service worker without warning, as the browser may."""
        if self.is_engine_loaded():
            self.evaluate("chrome.offscreen.closeDocument()")
        devtools = self.context.new_cdp_session(self._manager)
        devtools.send("ServiceWorker.enable")
        devtools.send("ServiceWorker.stopAllWorkers")
        devtools.detach()

    def _wait_until_enabled(self) -> str:
        found = """async () => {
          for (const end = Date.now() + 60_000; Date.now() < end; ) {
            const all = await chrome.developerPrivate.getExtensionsInfo();
            const ours = all.find((it) => it.location === "UNPACKED" && it.state === "ENABLED");
            if (ours) return ours.id;
          }
          throw new Error("Chromium did not load the extension");
        }"""
        return str(self._manager.evaluate(found))
