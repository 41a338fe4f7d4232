"""Headless Firefox, as far as to see how a page's program ends."""

import json
import subprocess
import tempfile
from pathlib import Path

MARK = "outcome: "
# With this preference, `dump` writes to the browser's standard output.
PREFERENCES = {"browser.dom.window.dump.enabled": True, "network.dns.disabled": True,
               "network.captive-portal-service.enabled": False,
               "network.connectivity-service.enabled": False}
REPORTER = f"""<script>
    const reporter = setInterval(() => {{
        const texts = ["#status", "#output"].map(name => document.querySelector(name).textContent);
        if (!texts[0]) return;
        clearInterval(reporter);
        dump("\\n{MARK}" + JSON.stringify(texts) + "\\n");
    }}, 50);
</script>"""


def run_page(page: str) -> tuple[str, str]:
    """Gives what the page says of how the program ended, and what the program printed."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        Path(profile, "user.js").write_text("".join(
            f"user_pref({json.dumps(name)}, {json.dumps(value)});\n"
            for name, value in PREFERENCES.items()))
        copy = Path(page).with_suffix(".firefox.html").resolve()
        copy.write_text(Path(page).read_text() + REPORTER)
        with subprocess.Popen(["firefox-esr", "--headless", "--offline", "--no-remote",
                               "--profile", profile, copy.as_uri()],
                              stdout=subprocess.PIPE, text=True) as browser:
            assert browser.stdout
            line = next((line for line in browser.stdout if line.startswith(MARK)), None)
            browser.terminate()
    assert line, "Firefox has ended"
    status, output = json.loads(line.removeprefix(MARK))
    return status, output
