"""An SFTP server on loopback that misbehaves to order. OddServer.cs starts it.

Its one argument is a folder. It reads quirks.json there at every request, and adds a
line to events.log for each password, download and connection.
"""

import asyncio
import json
import os
import sys
from pathlib import Path

import asyncssh

HOME = Path(sys.argv[1])


def quirk(name):
    return json.loads((HOME / "quirks.json").read_text()).get(name)


def note(event):
    with open(HOME / "events.log", "a") as log:
        log.write(event + "\n")


def name_of(path):
    return os.path.basename(os.fsdecode(path))


class Login(asyncssh.SSHServer):
    def connection_made(self, conn):
        self.connection = conn
        note("connect")

    def begin_auth(self, username):
        if quirk("banner"):
            self.connection.send_auth_banner(quirk("banner"))
        return True

    def password_auth_supported(self):
        return "password" in (quirk("methods") or "password")

    def kbdint_auth_supported(self):
        return "prompt" in (quirk("methods") or "")

    def validate_password(self, username, password):
        note("password")
        if password == quirk("password") and quirk("expired"):
            raise asyncssh.PasswordChangeRequired("Choose another.")
        if password != quirk("password") and quirk("hangUp"):
            self.connection.disconnect(2, "Too many authentication failures")
        return password == quirk("password")

    def get_kbdint_challenge(self, username, lang, submethods):
        return "", "", "", [("Password:", False)]

    def validate_kbdint_response(self, username, responses):
        note("password")
        if responses != [quirk("password")]:
            return self.get_kbdint_challenge(username, "", "")
        return ("", "", "", [("New password:", False)]) if quirk("expired") else True


class Files(asyncssh.SFTPServer):
    open_files = 0

    def request(self, kind, path):
        """Does to a request what the quirks say, and lets it go on if they say nothing."""
        if f"{kind} {name_of(path)}" in (quirk("drop") or []):
            self.connection.abort()
            raise asyncssh.SFTPFailure("Gone")
        if kind in (quirk("unsupported") or []):
            raise asyncssh.SFTPOpUnsupported("Not offered")
        if {kind, f"{kind} {name_of(path)}"} & set(quirk("denied") or []):
            raise asyncssh.SFTPPermissionDenied("Permission denied")
        if quirk("genericFailure") and not os.path.lexists(path):
            if kind not in ("create", "exclusive", "mkdir"):
                raise asyncssh.SFTPFailure("Failure")

    def shown(self, status, size_quirk="size"):
        attrs = asyncssh.SFTPAttrs.from_local(status)
        if quirk(size_quirk) is not None:
            attrs.size = None if quirk(size_quirk) < 0 else quirk(size_quirk)
        if quirk("noTypes"):
            attrs.permissions &= 0o777
        return attrs

    def listdir(self, path):
        self.request("list", path.rstrip(b"/"))
        if quirk("listsAnyPath") and not os.path.isdir(path):
            return []
        return [
            asyncssh.SFTPName(name, b"-", self.shown(os.lstat(path + b"/" + name)))
            for name in os.listdir(path)
        ]

    def lstat(self, path):
        self.request("stat", path)
        return self.shown(os.lstat(path), "statSize" if quirk("statSize") else "size")

    stat = lstat

    def fstat(self, file_obj):
        self.request("fstat", b"/")
        return self.shown(os.fstat(file_obj.fileno()))

    def open(self, path, pflags, attrs):
        if pflags & asyncssh.FXF_WRITE:
            self.request("create", path)
            self.request("exclusive" if pflags & asyncssh.FXF_EXCL else "create", path)
            if quirk("implicitFolders"):
                os.makedirs(os.path.dirname(path), exist_ok=True)
        else:
            self.request("open", path)
            note(f"download {name_of(path)}")
        if quirk("oneOpenFile") and self.open_files:
            raise asyncssh.SFTPFailure("Too many open files")
        file_obj = super().open(path, pflags, attrs)
        self.open_files += 1
        return file_obj

    def read(self, file_obj, offset, size):
        self.request("read", file_obj.name)
        if offset >= (quirk("cutAt") or sys.maxsize):
            os.remove(file_obj.name)
            self.connection.abort()
        data = super().read(file_obj, offset, min(size, quirk("shortReads") or size))
        if not data and quirk("failsAtEnd"):
            raise asyncssh.SFTPFailure("Failure")
        return data

    async def close(self, file_obj):
        was_read = "r" in file_obj.mode
        super().close(file_obj)
        self.open_files -= 1
        if was_read and quirk("mailbox") and os.path.exists(file_obj.name):
            os.remove(file_obj.name)
        if was_read and quirk("pauseAfter") == name_of(file_obj.name):
            note("paused")
            while quirk("pauseAfter"):
                await asyncio.sleep(0.01)
        if was_read and quirk("failsToClose"):
            raise asyncssh.SFTPNoSuchFile("No such file")

    def mkdir(self, path, attrs):
        self.request("mkdir", path)
        return super().mkdir(path, attrs)

    def remove(self, path):
        self.request("remove", path)
        return super().remove(path)

    def rename(self, oldpath, newpath):
        self.request("rename", oldpath)
        if quirk("implicitFolders"):
            os.makedirs(os.path.dirname(newpath), exist_ok=True)
        if quirk("renameReplaces"):
            return os.replace(oldpath, newpath)
        return super().rename(oldpath, newpath)

    def posix_rename(self, oldpath, newpath):
        self.request("rename", oldpath)
        self.request("posix-rename", oldpath)
        return super().posix_rename(oldpath, newpath)


async def main():
    key = asyncssh.generate_private_key("ssh-ed25519")
    server = await asyncssh.listen(
        "127.0.0.1", 0, server_factory=Login, server_host_keys=[key], sftp_factory=Files
    )
    port = server.sockets[0].getsockname()[1]
    print("listening", port, key.get_fingerprint(), ".", file=sys.stderr, flush=True)
    await server.wait_closed()


asyncio.run(main())
