"""Answers the relay's requests in the caller's own thread. So the function is never pickled, and may be any callable."""

import json
import secrets
import selectors
import signal
import socket
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ._function import WrongAnswer


class _Overdue(BaseException):
    """Stops a function whose answer kinbench no longer waits for. `except Exception` in that function lets it pass."""


class Server:
    """Listens on this machine only, and obeys only a relay, which finds the secret in the private `folder`."""

    def __init__(self, answer: Callable[[Path], None], folder: Path) -> None:
        self._answer = answer
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._secret = secrets.token_hex(16).encode()
        #: For each connection, the start of a line that is not yet whole.
        self._unread: dict[socket.socket, bytes] = {}
        address = folder / "address.txt"
        address.write_bytes(b"%d %s" % (self._listener.getsockname()[1], self._secret))
        #: That of the solver file.
        self.command = [sys.executable, "-I", "-S", str(Path(__file__).with_name("_relay.py")), str(address)]

    def serve(self, seconds: float) -> None:
        """Answers what comes within so many seconds. An exception of the function passes through."""
        for ready in _readable([self._listener, *self._unread], seconds):
            if ready is self._listener:
                self._unread[self._listener.accept()[0]] = b""
            elif not self._hear(ready):
                del self._unread[ready]
                ready.close()

    def _hear(self, relay: socket.socket) -> bool:
        """Whether the connection is still of use. A line is the secret and the path of a request."""
        try:
            received = relay.recv(65536)
        except ConnectionError:
            return False
        line, end, _ = (self._unread[relay] + received).partition(b"\n")
        self._unread[relay] = b"" if end else line
        if not end:
            return received != b""
        secret, _, request = line.partition(b" ")
        if not secrets.compare_digest(secret, self._secret):
            return False
        failure = ""
        try:
            with _stopped_if_closed(relay):
                self._answer(Path(request.decode().rstrip("\r")))
        except WrongAnswer as wrong:
            failure = str(wrong)
        except _Overdue:
            return False
        with suppress(ConnectionError):
            relay.sendall(f"{json.dumps(failure)}\n".encode())
        return True

    def close(self) -> None:
        for each in [self._listener, *self._unread]:
            each.close()


def _readable(sockets: list[socket.socket], seconds: float | None) -> list[socket.socket]:
    with selectors.DefaultSelector() as selector:
        for each in sockets:
            selector.register(each, selectors.EVENT_READ, each)
        return [key.data for key, _ in selector.select(seconds)]


@contextmanager
def _stopped_if_closed(relay: socket.socket) -> Iterator[None]:
    """kinbench ends the relay at the time limit. Only a signal can then stop the function, and only in the main thread."""
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield
        return
    caller, is_running = threading.get_ident(), True
    finished, on_finish = socket.socketpair()

    def stop(*_: object) -> None:
        # A relay says nothing while it waits, so it can only be read if it has ended.
        if is_running and _readable([relay], 0):
            raise _Overdue

    def watch() -> None:
        if _readable([relay, on_finish], None) == [relay]:
            signal.pthread_kill(caller, signal.SIGURG)

    # Hardly any program uses this signal, and one that comes too late is ignored.
    before = signal.signal(signal.SIGURG, stop)
    watcher = threading.Thread(target=watch, daemon=True)
    try:
        watcher.start()
        yield
    finally:
        is_running = False
        # Closing would not do: a process that the function has forked holds a copy.
        finished.sendall(b".")
        watcher.join()
        finished.close()
        on_finish.close()
        signal.signal(signal.SIGURG, signal.SIG_DFL if before is None else before)
