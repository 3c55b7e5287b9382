#include "io/mesh/assimp_import.h"

#include <span>

#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <fmt/format.h>

#include "core/error.h"

namespace isocast {

TriangleMesh importWithAssimp(std::string_view bytes, const char* extension) {
    Assimp::Importer importer;
    const aiScene* scene = importer.ReadFileFromMemory(bytes.data(), bytes.size(), aiProcess_Triangulate, extension);
    if (scene == nullptr) {
        throw Error(fmt::format("Assimp cannot read its faces ({})", importer.GetErrorString()));
    }
    TriangleMesh mesh;
    for (const aiMesh* part : std::span(scene->mMeshes, scene->mNumMeshes)) {
        const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
        for (const aiVector3D& vertex : std::span(part->mVertices, part->mNumVertices)) {
            mesh.vertices.emplace_back(vertex.x, vertex.y, vertex.z);
        }
        for (const aiFace& face : std::span(part->mFaces, part->mNumFaces)) {
            if (face.mNumIndices == 3) {
                mesh.triangles.push_back(
                    {first + face.mIndices[0], first + face.mIndices[1], first + face.mIndices[2]});
            }
        }
    }
    return mesh;
}

}  // namespace isocast
