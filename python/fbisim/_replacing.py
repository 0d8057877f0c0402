"""Writes to a path as the command does.

A regular file is written as a nameless file in the same folder, which takes its place only at the
end: however the process dies before that, nothing is left behind. Anything else, such as a pipe, a
device or an open descriptor, is written directly."""

import contextlib
import errno
import os
import secrets
import shutil
import signal
import stat
from collections.abc import Callable, Iterator
from typing import IO

Writer = Callable[[Callable[[bytes], object]], None]
ACCESS_LIST = "system.posix_acl_access"
MOST_LINKS = 40


def follow_links(path: str) -> tuple[str, str]:
    """The folder and the name. Dangling links are followed, but not those of /proc, which are
    descriptors."""
    for _ in range(MOST_LINKS):
        folder, name = os.path.split(path)
        folder = os.path.realpath(folder)
        path = os.path.join(folder, name)
        if folder.startswith("/proc/") or not os.path.islink(path):
            return folder, name
        path = os.path.join(folder, os.readlink(path))
    raise OSError(errno.ELOOP, os.strerror(errno.ELOOP))


def fresh_name() -> str:
    return f".fbisim-{secrets.token_hex(8)}"


@contextlib.contextmanager
def signals_waiting() -> Iterator[None]:
    """For the moments in which a file has a temporary name."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def open_nameless(folder: int) -> IO[bytes]:
    try:
        return open(os.open(".", os.O_TMPFILE | os.O_RDWR, 0o666, dir_fd=folder), "r+b")
    except OSError as error:
        if error.errno not in (errno.EOPNOTSUPP, errno.EISDIR):
            raise
    with signals_waiting():
        name = fresh_name()
        descriptor = os.open(name, os.O_CREAT | os.O_EXCL | os.O_RDWR, 0o600, dir_fd=folder)
        os.unlink(name, dir_fd=folder)
    return open(descriptor, "r+b")


def inherit(descriptor: int, path: str, old: os.stat_result | None) -> None:
    """Gives it the owner and permissions of the file that it will replace."""
    if old is None:
        return
    mode = old.st_mode & 0o777
    # Only root can give a file away. Another group must not get what the old one had.
    for owner in old.st_uid, -1:
        with contextlib.suppress(OSError):
            os.fchown(descriptor, owner, old.st_gid)
            break
    else:
        mode = mode & ~stat.S_IRWXG | (mode & stat.S_IRWXO) << 3
    try:
        access_list = os.getxattr(path, ACCESS_LIST)
    except OSError:
        pass
    else:
        os.setxattr(descriptor, ACCESS_LIST, access_list)
    try:
        os.fchmod(descriptor, mode)
    except OSError as error:  # some file systems have no permissions to set
        if error.errno not in (errno.EPERM, errno.EOPNOTSUPP):
            raise


def store(file: IO[bytes], path: str, old: os.stat_result | None) -> None:
    """Permissions come before a name, and the old contents stay until the new ones are safe."""
    file.flush()
    inherit(file.fileno(), path, old)
    if old is not None:
        os.fsync(file.fileno())


def commit(file: IO[bytes], folder: int, path: str, old: os.stat_result | None) -> None:
    store(file, path, old)
    name = fresh_name()
    with signals_waiting():
        try:
            try:
                os.link(f"/proc/self/fd/{file.fileno()}", name, dst_dir_fd=folder)
            except OSError:  # this file system cannot give a name to a nameless file
                flags, mode = os.O_CREAT | os.O_EXCL | os.O_WRONLY, 0o666 if old is None else 0o600
                with open(os.open(name, flags, mode, dir_fd=folder), "wb") as copy:
                    file.seek(0)
                    shutil.copyfileobj(file, copy)
                    store(copy, path, old)
            os.replace(name, os.path.basename(path), src_dir_fd=folder, dst_dir_fd=folder)
        finally:
            with contextlib.suppress(FileNotFoundError):
                os.unlink(name, dir_fd=folder)


def open_directly(folder: str, name: str) -> IO[bytes]:
    """Opening /dev/stdout afresh would lose its position, and fails on a socket."""
    if folder == f"/proc/{os.getpid()}/fd" and name.isdigit():
        return open(os.dup(int(name)), "wb")
    return open(os.open(os.path.join(folder, name), os.O_WRONLY | os.O_NOCTTY | os.O_APPEND), "wb")


def replace_file(given: str, produce: Writer) -> None:
    with contextlib.ExitStack() as stack:
        try:
            folder, name = follow_links(given)
            path = os.path.join(folder, name)
            old = os.stat(path) if os.path.exists(path) else None
            direct = old and (not stat.S_ISREG(old.st_mode) or folder.startswith("/proc/"))
            if direct:
                file = stack.enter_context(open_directly(folder, name))
            else:
                # Renaming would get round a file's being read-only.
                if old and not os.access(path, os.W_OK, effective_ids=True):
                    raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
                place = os.open(folder, os.O_PATH | os.O_DIRECTORY)
                stack.callback(os.close, place)
                file = stack.enter_context(open_nameless(place))
        except OSError as error:
            raise type(error)(error.errno, error.strerror, given) from None
        produce(file.write)
        if not direct:
            commit(file, place, path, old)
