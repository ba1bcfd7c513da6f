"""The program that kinbench starts as its solver. It hands each request to the Python that called `verify`.

It gets the port and the secret of that Python in a file. An empty reply means "answered"; any other is a failure.
"""

import json
import socket
import sys
from pathlib import Path


def main() -> None:
    port, secret = Path(sys.argv[1]).read_text(encoding="utf-8").split()
    with socket.create_connection(("127.0.0.1", int(port))) as connection, connection.makefile("rb") as replies:
        for request in sys.stdin.buffer:
            connection.sendall(f"{secret} ".encode() + request)
            failure = json.loads(replies.readline() or '"The Python that holds the function has ended."')
            if failure:
                sys.exit(failure)
            print("done", flush=True)


if __name__ == "__main__":
    main()
