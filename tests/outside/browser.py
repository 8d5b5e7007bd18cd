"""Uses the app in Chromium as a teacher would, and runs axe on every screen.

Usage: browser.py ADDRESS CLASS_LIST [FOLDER_FOR_SCREENSHOTS]
It leaves what it downloads in the working folder.
"""

import shutil
import sys

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

address, class_list, *pictures = sys.argv[1:]
faults = []
INKED = "(page) => page.width && page.getContext('2d').getImageData(0, 0, page.width, page.height).data.filter(Boolean).length > 2000"
expect.set_options(timeout=120_000)


def settle():
    page.wait_for_load_state()
    expect(page.locator("body[data-busy]")).to_have_count(0)


def screen(name):
    settle()
    if pictures:
        page.screenshot(path=f"{pictures[0]}/{name}.png")
    for broken in Axe().run(page).response["violations"]:
        for [target] in (node["target"] for node in broken["nodes"]):
            # axe takes a heading that is all MathML, such as x, for an empty one.
            if broken["id"] != "empty-table-header" or not page.locator(target).locator("math").count():
                faults.append(f"{name}: {broken['id']} at {target}")
    if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
        faults.append(f"{name} is wider than the window")


def press(name, role="button", within=None):
    (within or page).get_by_role(role, name=name).first.click()
    settle()


def download(file, save_as):
    with page.expect_download() as started:
        page.locator(f"#made a[download$='{file}']").click()
    started.value.save_as(save_as)


def words():
    return page.locator("#outline .words").all_inner_texts()


def build():
    page.goto(address)
    page.wait_for_function(INKED, arg=page.locator(".cards canvas").first.element_handle())
    screen("start")
    page.locator("[data-name=compound-interest-practice]").click()
    page.wait_for_url("**/build")
    expect(page.locator("#totals")).to_contain_text("marks")
    screen("build")
    pages = page.get_by_role("img", name="of the sheet")
    for drawn in [pages.last, pages.first]:
        drawn.scroll_into_view_if_needed()
        page.wait_for_function(INKED, arg=drawn.element_handle())

    before, rows = words(), page.locator("#outline li")
    press("New numbers", within=rows.nth(2))
    after = words()
    assert [index for index, pair in enumerate(zip(before, after)) if pair[0] != pair[1]] == [2], after
    press("Move down", within=rows.nth(1))
    assert words() == [after[0], after[2], after[1], *after[3:]]
    press("Remove", within=rows.nth(1))
    assert words() == [after[0], after[1], *after[3:]]
    extension = page.get_by_role("spinbutton", name="Extension")
    extension.fill(str(int(extension.input_value()) + 1))
    settle()
    assert len(words()) == len(after)

    press("Add questions", "link")
    screen("questions")
    page.get_by_label("Search").fill("sine rule")
    screen("search")
    press("Add The sine rule for a side")
    press("Go to my sheet", "link")
    expect(rows).to_have_count(len(after) + 1)

    # The tabs are reached by keyboard.
    page.get_by_role("tab", name="Questions").press("ArrowRight")
    page.get_by_label("Title").fill("Interest <b>& more")
    page.get_by_label("School").fill("Riverbank High")
    page.get_by_role("radio", name="Key").check()
    screen("page")
    # The second press comes before the next key has been set ahead, and the third after.
    for wait in [0, 0, 3000]:
        before = words()
        page.wait_for_timeout(wait)
        page.locator("#redraw").click()
        expect(page.locator("#outline .words")).not_to_have_text(before)
        settle()
    # A bank may be saved while the page is out of sight, so the key that was set ahead is then asked for again.
    page.wait_for_timeout(3000)
    page.evaluate("dispatchEvent(new Event('focus'))")
    with page.expect_request("**/api/preview") as sent:
        page.locator("#redraw").click()
    settle()
    seed = page.evaluate("import('/static/shared.js').then(({ kept }) => kept.get('design').seed)")
    assert sent.value.post_data_json["design"]["seed"] == seed
    kept = words()
    page.reload()
    settle()
    expect(page.get_by_label("Title")).to_have_value("Interest <b>& more")
    assert words() == kept


def class_set():
    press("Class", "tab")
    page.locator("#list").set_input_files({"name": "class.xlsx", "mimeType": "text/plain", "buffer": b"PK\3\4 cut short"})
    expect(page.locator("#class-messages .error")).to_contain_text("class.xlsx")
    screen("class-fault")
    page.locator("#list").set_input_files(class_list)
    expect(page.locator("#students tbody tr").first).to_be_visible()
    screen("class-file")
    page.get_by_label("Paste names").press("Control+End")
    page.get_by_label("Paste names").press_sequentially("Dan Late")
    expect(page.locator("#students tbody th").last).to_have_text("Dan Late")
    expect(page.locator("#students tbody td:first-of-type")).to_have_text(["0041", "0042", "0043", "0044", "0045", ""])
    page.get_by_label("Paste names").fill("Ava Nguyen\nBen O'Neill\nZoë Park")
    expect(page.locator("#students tbody tr")).to_have_count(3)
    page.get_by_label("Level for Ben").select_option("foundation")
    screen("class")

    press("Download", "tab")
    for kind in ["Word", "Moodle", "Canvas"]:
        page.get_by_role("checkbox", name=kind).check()
    press("Make 3 papers")
    expect(page.locator("#made .done")).to_be_visible()
    screen("download")
    for file in ["sheet.pdf", "key.pdf", "sheet.docx"]:
        download(file, file)
    press("Save this design")
    download(".toml", "design.toml")


def past_runs():
    press("Past runs", "link")
    press("Reprint")
    download("sheet.pdf", "reprint.pdf")
    screen("runs")
    press("Give new numbers")
    download("sheet.pdf", "redrawn.pdf")
    press("Reopen")
    page.wait_for_url("**/build")
    press("Class", "tab")
    expect(page.get_by_label("Level for Ben")).to_have_value("foundation")
    # A late student joins the class, letter by letter.
    page.get_by_label("Paste names").press_sequentially("Dan Late")
    expect(page.locator("#students tbody th")).to_have_text(["Ava Nguyen", "Ben O'Neill", "Zoë Park", "Dan Late"])
    screen("class-late")
    press("Download", "tab")
    press("Make 4 papers at their own levels")
    download("sheet.pdf", "late.pdf")
    press("Class", "tab")
    press("Clear the class")
    page.locator("#level").select_option("foundation")
    press("Download", "tab")
    press("Make 1 foundation paper")
    download("key.pdf", "foundation.pdf")


def project():
    press("Project", "link")
    for _ in range(4):
        press("Next question")
    working = page.locator(".slide:not([hidden]) .working > :not([hidden])")
    expect(working).to_have_count(0)
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    expect(page.locator("#place")).to_contain_text("step 3")
    assert working.count() > 0
    screen("project")


def write():
    press("Write", "link")
    expect(page.locator("#faults")).to_contain_text("No faults")
    screen("write")
    editor = page.get_by_label("The bank")
    good = editor.input_value()
    line = good[: good.index("tier =")].count("\n") + 1
    editor.fill(good.replace("tier =", "teir =", 1))
    press(f"Line {line}")
    expect(page.locator("#gutter .error")).to_have_text(str(line))
    screen("write-fault")
    editor.fill(good)
    press("Save")
    expect(page.locator("#saved")).to_contain_text("Saved as shopping.toml")


with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page(viewport={"width": 1280, "height": 680})
    page.set_default_timeout(120_000)
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("request", lambda request: request.url.startswith((address, "blob:", "data:")) or faults.append(request.url))
    for job in [build, class_set, past_runs, project, write]:
        job()
print("\n".join(faults) or "no faults")
sys.exit(bool(faults))
