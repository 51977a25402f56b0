"""The layers that mosaic.analysis.network runs, the file it reads them from, and how they learn.

Tensors are batch by channel by band by frame.
"""

import struct
from enum import IntEnum
from pathlib import Path
from typing import Callable

import torch
from torch import Tensor, nn
from torch.nn import functional

FAST_BFLOAT16 = "avx512_bf16" in Path("/proc/cpuinfo").read_text()


class Kind(IntEnum):
    CONVOLUTION, POOL, FOLD, RESIDUAL, SEQUENCE, MEAN = range(6)


class Edge(IntEnum):
    """What a convolution finds beyond the outermost bands."""

    NONE, ZEROS, WRAP = range(3)


def integers(*values: int) -> bytes:
    return struct.pack(f">{len(values)}i", *values)


class Convolution(nn.Module):
    """Followed by batch normalisation, which is saved as part of the weights, and a rectifier."""

    def __init__(
        self,
        inputs: int,
        outputs: int,
        frames: int = 1,
        dilation: int = 1,
        bands: int = 1,
        edge: Edge = Edge.NONE,
        rectified: bool = True,
        normalised: bool = True,
    ) -> None:
        super().__init__()
        self.shape = (inputs, outputs, frames, dilation, bands, edge, rectified)
        self.bands, self.edge, self.rectified = bands, edge, rectified
        padding = (bands // 2 if edge == Edge.ZEROS else 0, frames // 2 * dilation)
        self.filters = nn.Conv2d(inputs, outputs, (bands, frames), 1, padding, (1, dilation))
        self.norm = nn.BatchNorm2d(outputs) if rectified and normalised else None

    def forward(self, x: Tensor) -> Tensor:
        if self.edge == Edge.WRAP:
            half = self.bands // 2
            x = torch.cat([x[:, :, -half:], x, x[:, :, : self.bands - 1 - half]], 2)
        x = self.filters(x.contiguous(memory_format=torch.channels_last))
        x = self.norm(x) if self.norm else x
        return functional.relu(x) if self.rectified else x

    def saved(self) -> bytes:
        filters = self.filters
        if self.norm:
            filters = nn.utils.fusion.fuse_conv_bn_eval(filters, self.norm)
        values = torch.cat([filters.weight.mT.flatten(), filters.bias]).detach().numpy()
        return integers(Kind.CONVOLUTION, *self.shape) + values.astype(">f4").tobytes()


class Pool(nn.MaxPool2d):
    """Keeps the greatest of each few neighbouring bands."""

    def __init__(self, bands: int) -> None:
        super().__init__((bands, 1))
        self.bands = bands

    def saved(self) -> bytes:
        return integers(Kind.POOL, self.bands)


class Fold(nn.Module):
    """Cuts the bands into runs, such as octaves, and makes each run a channel."""

    def __init__(self, bands: int) -> None:
        super().__init__()
        self.bands = bands

    def forward(self, x: Tensor) -> Tensor:
        return x.unflatten(2, (-1, self.bands)).flatten(1, 2)

    def saved(self) -> bytes:
        return integers(Kind.FOLD, self.bands)


class Sequence(nn.Sequential):
    def saved(self) -> bytes:
        layers = [layer.saved() for layer in self if not isinstance(layer, nn.Dropout2d)]
        return integers(Kind.SEQUENCE, len(layers)) + b"".join(layers)

    def save(self, path: Path) -> None:
        path.write_bytes(self.eval().saved())


class Residual(Sequence):
    """Adds what its layers make of the input to the input."""

    def forward(self, x: Tensor) -> Tensor:
        return x + super().forward(x)

    def saved(self) -> bytes:
        return integers(Kind.RESIDUAL) + super().saved()


class Mean(nn.ModuleList):
    """The mean of what several networks make of one input."""

    def forward(self, x: Tensor) -> Tensor:
        return torch.stack([member(x) for member in self]).mean(0)

    def saved(self) -> bytes:
        return integers(Kind.MEAN, len(self)) + b"".join(member.saved() for member in self)


def linear(inputs: int, outputs: int) -> Convolution:
    return Convolution(inputs, outputs, rectified=False)


def fit(
    model: nn.Module,
    loss: Callable[[], Tensor],
    steps: int,
    report: Callable[[], str],
    rate: float = 4e-3,
    decay: float = 0.05,
    reports: int = 10,
) -> None:
    """Lowers the loss of random batches with AdamW, and prints a report now and then."""
    model.train().to(memory_format=torch.channels_last)
    optimiser = torch.optim.AdamW(model.parameters(), rate, weight_decay=decay, foreach=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, rate, steps + 1, pct_start=0.08)
    recent = []
    for step in range(1, steps + 1):
        optimiser.zero_grad(set_to_none=True)
        with torch.autocast("cpu", enabled=FAST_BFLOAT16):
            value = loss()
        value.backward()
        nn.utils.clip_grad_norm_(model.parameters(), 1)
        optimiser.step()
        schedule.step()
        recent.append(value.item())
        if step % (steps // reports) == 0:
            model.eval()
            with torch.no_grad():
                print(f"step {step}: loss {sum(recent) / len(recent):.3f}; {report()}", flush=True)
            model.train()
            recent = []
    model.eval()
