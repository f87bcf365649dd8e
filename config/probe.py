"""`python -m config.probe` fails unless this machine's web server is ready. The image has no curl."""

import os
import sys
from http.client import HTTPConnection

if __name__ == "__main__":
    server = HTTPConnection("127.0.0.1", int(os.environ.get("PORT", "8000")), timeout=10)
    server.request("GET", "/healthz")
    sys.exit(server.getresponse().status != 200)
