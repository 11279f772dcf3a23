"""Writes the binary fixtures into the current folder."""
import h5py
import numpy as np
import scipy.io
import scipy.sparse

A = np.array([[1.0, 0, 2, 0], [0, 3, 0, 4]])
b = np.array([5.0, -6])
S = scipy.sparse.csc_matrix(A)

types = "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8".split()
arrays = {
    f"{name}_{endian}_{order}": A.astype(mark + name, order=order)
    for name in types
    for endian, mark in (("little", "<"), ("big", ">"))
    for order in "CF"
}
np.savez_compressed("dtypes.npz", **arrays, longdouble=A.astype(np.longdouble))
np.savez_compressed(
    "odd.npz",
    extremes=np.array([2**64 - 1, 2**63], "u8"),
    halves=np.array([-65504, 2.0**-24], "f2"),
    flags=np.array([True, False]),
    cube=np.zeros((2, 2, 2)),
    slab=A.reshape(2, 1, 4),
    complex=A + 1j,
    words=np.array(["a"]),
    objects=np.array([{}], object),
    records=np.zeros(2, [("a", "f8")]),
    gap=np.array([[1, 2], [np.nan, 4]]),
)
for layout in ("csr", "csc", "coo", "dia"):
    scipy.sparse.save_npz(layout + ".npz", S.asformat(layout))
scipy.sparse.save_npz("bsr.npz", S.tobsr((2, 2)))

scipy.io.savemat("v4.mat", {"A": A, "S": S, "b": b, "Z": A + 1j, "title": "text"}, format="4")
cells = np.empty(2, object)
cells[:] = ["text", A]
scipy.io.savemat(
    "v7.mat",
    {"P": {"A": A, "inner": {"S": S}, "b": b}, "c": cells, "Z": A + 1j, "title": "text"},
    do_compression=True,
)

with h5py.File("v73.mat", "w", userblock_size=512) as file:

    def mark(node, kind):
        node.attrs["MATLAB_class"] = np.bytes_(kind)
        return node

    def put(group, name, array, kind="double", **options):
        mark(group.create_dataset(name, data=array.T, **options), kind)

    struct = mark(file.create_group("P"), "struct")
    put(struct, "A", A, compression="gzip")
    put(struct, "b", b.reshape(2, 1))
    put(file, "I", A.astype("u8"), "uint64")
    put(file, "Z", np.zeros((2, 4), [("real", "f8"), ("imag", "f8")]))
    put(file, "title", np.array([[116]], "u2"), "char")
    sparse = mark(file.create_group("S"), "double")
    sparse.attrs["MATLAB_sparse"] = np.uint64(2)
    sparse["data"] = S.data
    sparse["ir"] = S.indices.astype("u8")
    sparse["jc"] = S.indptr.astype("u8")
with open("v73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")
