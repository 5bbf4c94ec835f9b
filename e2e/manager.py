"""Works the dictionary manager, which the typing page and the extension both show."""

from playwright.sync_api import expect

from stage import Typist


class Manager(Typist):
    def __init__(self, page):
        super().__init__(page)
        self.panel = page.get_by_role("tabpanel")
        self.rows = self.panel.get_by_role("listitem")
        self.outcome = self.panel.locator(".outcome:visible").last
        self.skipped = self.panel.get_by_role("list", name="Skipped lines").get_by_role("listitem")

    def open(self, part):
        self.panel.get_by_role("radio", name=part).check()

    def click(self, name):
        self.panel.get_by_role("button", name=name, exact=True).click()

    def field(self, name):
        return self.panel.get_by_role("textbox", name=name)

    def import_file(self, name, data):
        self.choose_file(name, data)
        self.click("Import")
        expect(self.panel).to_contain_text(f"Imported {name}")

    def choose_file(self, name, data):
        self.open("Import and export")
        with self.page.expect_file_chooser() as choosing:
            self.click("Choose file")
        choosing.value.set_files({"name": name, "mimeType": "text/plain", "buffer": data})

    def download(self, name):
        with self.page.expect_download() as downloading:
            self.click(name)
        return downloading.value.path().read_bytes()
