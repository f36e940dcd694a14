"""A mesh as an OBJ file, with its materials and their textures."""

import io
import math
import re

import numpy as np
import PIL.Image

from rambo.formats.meshes.materials import MAX_TEXTURE_SIDE, Material, Texture, read_texture
from rambo.formats.meshes.reader import TexturedMesh
from rambo.geometry import Polyhedron


def obj_of(mesh: Polyhedron) -> bytes:
    """With no materials."""
    bare = TexturedMesh(mesh, [Material()] * len(mesh.triangles), np.full((len(mesh.triangles), 3, 2), np.nan))
    return obj_files(bare, "bare")["bare.obj"]


def obj_files(mesh: TexturedMesh, name: str) -> dict[str, bytes]:
    """By their names, which begin with this one. The OBJ file is the first."""
    name = re.sub(r"[^\w.-]+", "_", name)
    images: dict[Texture | None, str] = {texture: f"{name}-{k}.png" for k, texture in enumerate(mesh.textures)}
    numbers = {material: number for number, material in enumerate(mesh.distinct_materials)}
    library = [_entry(material, number, images.get(material.texture)) for material, number in numbers.items()]
    is_coloured = any(material.rgb or material.texture for material in numbers)
    lines = [f"mtllib {name}.mtl"] * is_coloured + ["v {:.9g} {:.9g} {:.9g}".format(*p) for p in mesh.shape.vertices]
    mapped, last = 0, None
    for corners, uv, material in zip((mesh.shape.triangles + 1).tolist(), mesh.uv, mesh.materials, strict=True):
        if is_coloured and material != last:
            lines.append(f"usemtl m{numbers[last := material]}")
        if material.texture and np.isfinite(uv).all():
            lines += [f"vt {u:.7g} {v:.7g}" for u, v in uv]
            corners, mapped = [f"{corner}/{mapped + k}" for k, corner in enumerate(corners, 1)], mapped + 3
        lines.append("f {} {} {}".format(*corners))
    files = {f"{name}.obj": lines} | ({f"{name}.mtl": library} if is_coloured else {})
    texts = {file: "".join(f"{line}\n" for line in content).encode() for file, content in files.items()}
    return texts | {file: _png(read_texture(texture, MAX_TEXTURE_SIDE)) for texture, file in images.items() if texture}


def _entry(material: Material, number: int, image: str | None) -> str:
    lines = [f"newmtl m{number}", f"Ks {material.gloss / 2:.6g} {material.gloss / 2:.6g} {material.gloss / 2:.6g}"]
    lines += [f"Pm {material.metallic:.6g}", f"Pr {math.sqrt(material.roughness):.6g}"]
    lines += ["Kd {:.6g} {:.6g} {:.6g}".format(*material.rgb)] if material.rgb else []
    return "\n".join(lines + ([f"map_Kd {image}"] if image else []))


def _png(rgb: np.ndarray) -> bytes:
    PIL.Image.fromarray(rgb).save(file := io.BytesIO(), "PNG")
    return file.getvalue()
