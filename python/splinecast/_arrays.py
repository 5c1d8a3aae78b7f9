"""Arrays to and from the bytes that the native module takes."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def as_points(points: ArrayLike, name: str = "points") -> Array:
    """Points of two coordinates gain a z of 0."""
    array = np.asarray(points, dtype=np.float64)
    if array.ndim == 0 or array.shape[-1] not in (2, 3):
        raise ValueError(f"{name} must have 2 or 3 coordinates each, but their shape is {array.shape}")
    return array if array.shape[-1] == 3 else np.concatenate([array, np.zeros_like(array[..., :1])], axis=-1)


def point_bytes(points: ArrayLike, name: str = "points") -> bytes:
    array = as_points(points, name)
    if array.ndim != 2:
        raise ValueError(f"{name} must have the shape (n, 2) or (n, 3), not {np.shape(points)}")
    return array.tobytes()


def number_bytes(numbers: ArrayLike | None, name: str) -> bytes | None:
    if numbers is None:
        return None
    array = np.asarray(numbers, dtype=np.float64)
    if array.ndim != 1:
        raise ValueError(f"{name} must have the shape (n,), not {array.shape}")
    return array.tobytes()


def shaped(data: bytearray, *shape: int) -> Array:
    return np.frombuffer(data, dtype=np.float64).reshape(shape)
