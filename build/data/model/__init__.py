"""The recipe that builds the bundled models from pinned packages. See docs/model.md."""

import os

# The products are small, so further threads only wait for each other. numpy reads this on import.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
