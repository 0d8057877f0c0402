"""A test case that opens a report in Chromium."""

import json
import os
import shutil

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

from support import CommandTest

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update",
         "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND"]

OVERLAPPING_LABELS = """
  const clashes = [];
  for (const drawing of document.querySelectorAll('svg')) {
    const boxes = [...drawing.querySelectorAll('text')]
      .map(text => [text.textContent, text.getBoundingClientRect()]);
    boxes.forEach(([words, one], index) => boxes.slice(0, index).forEach(([others, other]) => {
      if (Math.min(one.right, other.right) > Math.max(one.left, other.left) &&
          Math.min(one.bottom, other.bottom) > Math.max(one.top, other.top) + 2)
        clashes.push([words, others]);
    }));
    const frame = drawing.getBoundingClientRect();
    clashes.push(...boxes.filter(([, box]) => box.left < frame.left - 1 ||
      box.right > frame.right + 1 || box.bottom > frame.bottom + 1).map(([words]) => words));
  }
  return clashes;"""


def start_browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not chromium or not driver:
        raise FileNotFoundError("chromium and chromedriver must be on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    return webdriver.Chrome(service=Service(driver), options=options)


class BrowserTest(CommandTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = start_browser()
        cls.addClassCleanup(cls.browser.quit)

    def open(self, model, *options, name="model.json", output="report.html", width=1280):
        self.model = [self.write(name, model), *options]
        self.fbisim(*self.model, "-o", output)
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False})
        self.browser.get("about:blank")
        self.browser.get_log("performance")
        self.browser.get((self.folder / output).as_uri())

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])
        events = [json.loads(entry["message"])["message"]
                  for entry in self.browser.get_log("performance")]
        requested = {event["params"]["request"]["url"] for event in events
                     if event["method"] == "Network.requestWillBeSent"}
        self.assertEqual(requested - {"data:,"}, {self.browser.current_url})

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(node => node.textContent)",
            selector)

    def groups(self, outer, inner):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(group =>"
            " [...group.querySelectorAll(arguments[1])].map(node => node.textContent))",
            outer, inner)

    def type(self, selector, text):
        self.find(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, text)

    def pair(self):
        return self.texts("#matrix-pair .name"), float(self.texts("#matrix-pair .degree")[0])

    def point(self, across, down):
        """Points at the matrix, so far across and down it from 0 to 1."""
        matrix = self.find("#matrix")
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", matrix)
        side = matrix.size["width"]
        ActionChains(self.browser, duration=0).move_to_element_with_offset(
            matrix, int((across - 0.5) * side), int((down - 0.5) * side)).perform()
