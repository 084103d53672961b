# SPDX-License-Identifier: GPL-2.0-only
"""Puts together what QEMU boots, and the command that boots it."""

import os
import stat
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Mapping, Optional, Union

from . import build, firmware
from .kernels import Kernel, busybox
from .tree import Node, virt_tree

# A path to copy, the content itself, or the target of a symbolic link.
Files = Mapping[str, Union[Path, bytes, str]]

KERNEL_ARGUMENTS = ("console=ttyAMA0 quiet panic=-1 oops=panic "
                    "panic_on_warn=1 printk.devkmsg=on log_buf_len=1M "
                    "fbcon=map:9")
# Half of a boot goes to self-tests, certificates, type tables and pools of
# memory. With fixed addresses, QEMU translates each program only once.
# Programs start sooner without security modules, accounting and zeroed memory.
QUICK_BOOT = ("cryptomgr.notests rodata=on cma=0 swiotlb=1 norandmaps "
              "lsm=capability cgroup_disable=memory init_on_alloc=0 "
              "initcall_blacklist=jent_mod_init,trace_eval_init,"
              "load_system_certificate_list,bpf_dummy_struct_ops_init,"
              "bpf_tcp_ca_kfunc_init,init_blk_tracer,slab_sysfs_init")


@dataclass(frozen=True)
class Clock:
    """A guest whose timer claims to tick at hz, and is speed times slower.

    To that guest, the CPU runs speed instructions in a nanosecond.
    """

    hz: int
    speed: int


def write_initramfs(files: Files, target: Path) -> Path:
    """Write a cpio archive; the cpio program would need the files staged."""
    directories = {str(parent) for name in files
                   for parent in Path(name).parents} - {"."}
    directories |= {"dev", "proc", "sys", "tmp", "run"}
    entries = [(name, stat.S_IFDIR | 0o755, b"")
               for name in sorted(directories - set(files))]
    for name, content in files.items():
        if isinstance(content, str):
            entries.append((name, stat.S_IFLNK | 0o777, content.encode()))
        else:
            entries.append((name, stat.S_IFREG | 0o755, content
                            if isinstance(content, bytes)
                            else content.read_bytes()))
    with open(target, "wb") as archive:
        for inode, (name, mode, data) in enumerate(
                [*entries, ("TRAILER!!!", 0, b"")]):
            path = os.fsencode(name) + b"\0"
            fields = (inode, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0,
                      len(path), 0)
            header = "070701" + "".join(f"{field:08x}" for field in fields)
            for part in (header.encode() + path, data):
                archive.write(part + bytes(-len(part) % 4))
    return target


def base_files(kernel: Kernel) -> Files:
    return {"init": build.PROGRAMS / "init", "bin/busybox": busybox(),
            "bin/sh": "busybox", **build.programs(), **build.modules(kernel)}


def virt_command(kernel: Kernel, directory: Path, nodes: Iterable[Node], *,
                 real_time: bool = False, arguments: str = "",
                 init: str = "agent", files: Optional[Files] = None,
                 overlays: Iterable[str] = (), extra: str = "",
                 labels: Optional[Mapping[str, str]] = None,
                 clock: Optional[Clock] = None, slow_cpu: bool = False,
                 kmemleak: bool = False) -> list[str]:
    """Under icount, one instruction is one nanosecond and idling is free.

    A slow CPU takes four nanoseconds, so a busy second costs the host less.
    In real time there are two CPUs instead, so that races can happen.
    Only a guest that scans for leaks needs kmemleak, which slows all its work.
    """
    cpu = "cortex-a53"
    if clock:
        cpu += f",cntfrq={clock.hz // clock.speed}"
        extra += f"timer {{ clock-frequency = <{clock.hz}>; }};"
    initramfs = write_initramfs(files or base_files(kernel),
                                directory / "initramfs")
    # A guest boots sooner with less memory.
    megabytes = 1024
    if not real_time:
        megabytes = min(megabytes, 192 + 4 * (initramfs.stat().st_size >> 20))
    if not kmemleak:
        arguments += " kmemleak=off"
    qemu = ["qemu-system-aarch64", "-machine", "virt", "-cpu", cpu,
            "-m", str(megabytes), "-nic", "none", "-display", "none",
            "-monitor", "none",
            *(["-smp", "2"] if real_time else
              ["-icount", f"shift={2 * slow_cpu},sleep=off"])]
    tree = virt_tree(qemu, nodes, directory / "board.dtb", extra)
    if overlays or labels:
        firmware.apply_to_file(tree, *overlays, labels=labels)
    return [*qemu, "-no-reboot", "-kernel", str(kernel.image),
            "-dtb", str(tree), "-initrd", str(initramfs),
            "-semihosting-config", "enable=on,target=native,userspace=on",
            "-append",
            f"{KERNEL_ARGUMENTS} {QUICK_BOOT} {arguments} -- {init}"]
