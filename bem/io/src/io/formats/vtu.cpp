#include "io/formats/vtu.hpp"

#include <bit>
#include <cstdint>
#include <map>
#include <type_traits>

#include "io/encoding.hpp"

namespace kerf::io {

namespace {

template <class T>
std::string bytes_of(const T* data, std::size_t count) {
  return {reinterpret_cast<const char*>(data), count * sizeof(T)};
}

/// Binary, since only that can hold NaN for every reader. The bytes follow their count.
template <class T>
std::string data_array(std::string_view name, const std::vector<T>& values,
                       std::size_t n_components = 1, std::string_view attributes = "") {
  const std::uint64_t size = values.size() * sizeof(T);
  std::string type = std::is_floating_point_v<T> ? "Float" : "Int";
  if (std::is_unsigned_v<T>) type = "UInt";
  return "<DataArray type=\"" + type + std::to_string(8 * sizeof(T)) + "\" Name=\"" +
         markup_text(name) + "\" NumberOfComponents=\"" + std::to_string(n_components) + '"' +
         std::string(attributes) + " format=\"binary\">" +
         base64(bytes_of(&size, 1) + bytes_of(values.data(), values.size())) + "</DataArray>\n";
}

/// The array of the numbers that components(item) gives for each item.
template <class Item, class Components>
std::string array_of(std::string_view name, const std::vector<Item>& items,
                     const Components& components) {
  using Values = std::invoke_result_t<Components, Item>;
  constexpr std::size_t n = std::tuple_size_v<Values>;
  std::vector<typename Values::value_type> values;
  values.reserve(n * items.size());
  for (const Item& item : items) {
    for (const auto value : components(item)) values.push_back(value);
  }
  return data_array(name, values, n);
}

std::array<double, 3> in_space(Complex z) {
  return {z.real(), z.imag(), 0};
}

std::string field_arrays(const Scene& scene, const std::vector<Sample>& samples) {
  const auto array = [&](std::string_view name, const auto& components) {
    return array_of(name, samples, components);
  };
  std::string text;
  if (scene.is_elastic()) {
    text += array("displacement", [](const Sample& s) { return in_space(s.value); });
    text += array("stress", [&](const Sample& s) {
      const auto [xx, yy, xy] = s.gradient;
      return std::array{xx, yy, stress_zz(s, scene), xy, 0.0, 0.0};
    });
    text += array("von_mises", [&](const Sample& s) { return std::array{von_mises(s, scene)}; });
  } else {
    text += array("potential", [](const Sample& s) { return std::array{s.value.real()}; });
    text += array("gradient", [](const Sample& s) { return s.gradient; });
  }
  return text +
         array("error_estimate", [](const Sample& s) { return std::array{s.error_estimate}; }) +
         array("material", [](const Sample& s) { return std::array{s.material}; });
}

/// The attributes that name the arrays for a viewer to show first.
const char* first_arrays(const Scene& scene) {
  return scene.is_elastic() ? R"(Scalars="von_mises" Vectors="displacement")"
                            : R"(Scalars="potential" Vectors="gradient")";
}

std::int32_t contact_number(const SampledCurve& curve, std::size_t step) {
  if (curve.contact.empty()) return 0;
  const ContactState state = curve.contact[step];
  return state == ContactState::open ? 1 : state == ContactState::stick ? 2 : 3;
}

/// Cells of one kind, with their data as DataArray elements.
struct Piece {
  int n_corners;
  const char* first_arrays;
  std::vector<std::int32_t> connectivity = {};
  std::string point_data = {};
  std::string cell_data = {};
  std::string field_data = {};
};

std::string document(const std::vector<Complex>& points, const Piece& piece) {
  constexpr std::uint8_t vtk_line = 3;
  constexpr std::uint8_t vtk_triangle = 5;
  const std::size_t n_cells = piece.connectivity.size() / piece.n_corners;
  std::vector<std::int32_t> offsets;
  for (std::size_t i = 1; i <= n_cells; ++i) offsets.push_back(i * piece.n_corners);

  std::string text = R"(<?xml version="1.0" encoding="UTF-8"?>
<VTKFile type="UnstructuredGrid" version="1.0" header_type="UInt64" byte_order=")";
  text += std::endian::native == std::endian::little ? "LittleEndian" : "BigEndian";
  text += "\">\n<UnstructuredGrid>\n";
  if (!piece.field_data.empty()) text += "<FieldData>\n" + piece.field_data + "</FieldData>\n";
  text += "<Piece NumberOfPoints=\"" + std::to_string(points.size()) + "\" NumberOfCells=\"" +
          std::to_string(n_cells) + "\">\n<PointData ";
  text += piece.first_arrays;
  text += ">\n";
  text += piece.point_data;
  text += "</PointData>\n<CellData>\n" + piece.cell_data + "</CellData>\n<Points>\n";
  text += array_of("position", points, in_space);
  text += "</Points>\n<Cells>\n";
  text += data_array("connectivity", piece.connectivity);
  text += data_array("offsets", offsets);
  text += data_array("types", std::vector(n_cells, piece.n_corners == 2 ? vtk_line : vtk_triangle));
  text += "</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
  return text;
}

}  // namespace

std::string boundary_vtu(const Scene& scene) {
  Piece piece{2, first_arrays(scene)};
  std::vector<Complex> points;
  std::vector<Complex> normals;
  std::vector<Sample> samples;
  std::vector<std::int32_t> groups;
  std::vector<std::int32_t> contact;
  std::map<std::string, std::int32_t> numbers = {{"", 0}};
  for (const SampledCurve& curve : scene.curves) {
    const auto [group, is_new] = numbers.try_emplace(curve.name, numbers.size());
    if (is_new) {
      piece.field_data +=
          data_array(curve.name, std::vector{group->second}, 1, R"( NumberOfTuples="1")");
    }
    for (const int side : {0, 1}) {
      for (std::size_t i = 0; i < curve.sides[side].size(); ++i) {
        if (i > 0) {
          const auto end = static_cast<std::int32_t>(points.size());
          piece.connectivity.insert(piece.connectivity.end(), {end - 1, end});
          groups.push_back(group->second);
          contact.push_back(contact_number(curve, i - 1));
        }
        points.push_back(curve.points[i]);
        normals.push_back(side == 0 ? curve.normals[i] : -curve.normals[i]);
        samples.push_back(curve.sides[side][i]);
      }
    }
  }
  piece.cell_data = data_array("group", groups);
  if (scene.is_elastic()) piece.cell_data += data_array("contact", contact);
  piece.point_data = field_arrays(scene, samples) + array_of("normal", normals, in_space);
  piece.point_data +=
      scene.is_elastic()
          ? array_of("traction", samples, [](const Sample& s) { return in_space(s.load); })
          : array_of("flux", samples, [](const Sample& s) { return std::array{s.load.real()}; });
  return document(points, piece);
}

std::string field_vtu(const Scene& scene) {
  Piece piece{3, first_arrays(scene)};
  for (const std::array<int, 3>& triangle : scene.field.triangles) {
    piece.connectivity.insert(piece.connectivity.end(), triangle.begin(), triangle.end());
  }
  piece.point_data = field_arrays(scene, scene.field.samples);
  return document(scene.field.points, piece);
}

std::string growth_vtu(const std::vector<GrowthStep>& steps) {
  Piece piece{2, R"(Scalars="K_eq")"};
  std::vector<Complex> points;
  std::vector<const GrowingTip*> tips;
  std::vector<std::int32_t> numbers;
  std::vector<double> cycles;
  std::map<int, std::int32_t> last_of_path;
  for (std::size_t n = 0; n < steps.size(); ++n) {
    for (const GrowingTip& tip : steps[n].tips) {
      const auto point = static_cast<std::int32_t>(points.size());
      if (const auto [last, is_new] = last_of_path.try_emplace(tip.path, point); !is_new) {
        piece.connectivity.insert(piece.connectivity.end(), {last->second, point});
        last->second = point;
      }
      points.push_back(to_complex(tip.position));
      tips.push_back(&tip);
      numbers.push_back(static_cast<std::int32_t>(n));
      cycles.push_back(steps[n].cycles.value_or(missing));
    }
  }
  const auto array = [&](std::string_view name, auto member) {
    return array_of(name, tips, [&](const GrowingTip* tip) { return std::array{tip->*member}; });
  };
  piece.point_data = data_array("step", numbers) + array("path", &GrowingTip::path) +
                     data_array("cycles", cycles) + array("extension", &GrowingTip::extension) +
                     array("KI", &GrowingTip::KI) + array("KII", &GrowingTip::KII) +
                     array("K_eq", &GrowingTip::K_eq);
  return document(points, piece);
}

}  // namespace kerf::io
