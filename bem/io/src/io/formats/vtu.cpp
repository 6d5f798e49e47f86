#include <bit>
#include <cstdint>
#include <map>
#include <stdexcept>
#include <type_traits>
#include <variant>

#include "io/encoding.hpp"
#include "io/formats/writers.hpp"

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

/// Writes a column as an array. Vectors and tensors get their components in space.
struct ArrayWriter {
  const std::string& name;

  std::string operator()(const std::vector<int>& counts) const { return data_array(name, counts); }
  std::string operator()(const std::vector<double>& numbers) const {
    return data_array(name, numbers);
  }
  std::string operator()(const std::vector<Point>& vectors) const {
    return array_of(name, vectors, [](Vector vector) { return in_space(to_complex(vector)); });
  }
  std::string operator()(const std::vector<Tensor>& tensors) const {
    return array_of(name, tensors,
                    [](const Tensor& t) { return std::array{t.xx, t.yy, t.zz, t.xy, 0.0, 0.0}; });
  }
  template <class Other>
  std::string operator()(const Other& /*values*/) const {
    throw std::logic_error("the column " + name + " has no form in a VTU file");
  }
};

std::string array_of(const Column& column) {
  return std::visit(ArrayWriter{column.name}, column.values);
}

std::string field_arrays(const Fields& fields, const std::vector<Sample>& samples) {
  std::string text;
  for (const Field& field : fields.primary) text += array_of(field.column(samples));
  for (const Field& field : fields.derived) text += array_of(field.column(samples));
  return text + data_array("error_estimate", values_of(samples, &Sample::error_estimate)) +
         data_array("material", values_of(samples, &Sample::material));
}

std::string first_arrays(const Fields& fields) {
  return "Scalars=\"" + fields.first_scalars + "\" Vectors=\"" + fields.first_vectors + '"';
}

std::int32_t contact_number(const SampledCurve& curve, std::size_t step) {
  if (curve.contact.empty()) return 0;
  const ContactState state = curve.contact[step];
  return state == ContactState::open ? 1 : state == ContactState::stick ? 2 : 3;
}

/// Cells of one kind, with their data as DataArray elements.
struct Piece {
  int n_corners;
  /// The attributes that name the arrays for a viewer to show first.
  std::string first_arrays;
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

std::string boundary_vtu(const Scene& scene, const Fields& fields) {
  Piece piece{2, first_arrays(fields)};
  std::map<std::string, std::int32_t> numbers = {{"", 0}};
  std::vector<std::int32_t> group_of_curve;
  for (const SampledCurve& curve : scene.curves) {
    const auto [group, is_new] = numbers.try_emplace(curve.name, numbers.size());
    group_of_curve.push_back(group->second);
    if (is_new) {
      piece.field_data +=
          data_array(curve.name, std::vector{group->second}, 1, R"( NumberOfTuples="1")");
    }
  }
  const auto [places, points, samples] = samples_along(scene);
  std::vector<std::int32_t> groups;
  std::vector<std::int32_t> contact;
  for (std::int32_t end = 0; end < std::ssize(places); ++end) {
    const CurveSamples::Place& place = places[end];
    if (place.point == 0) continue;
    piece.connectivity.insert(piece.connectivity.end(), {end - 1, end});
    groups.push_back(group_of_curve[place.curve]);
    contact.push_back(contact_number(scene.curves[place.curve], place.point - 1));
  }
  piece.cell_data = data_array("group", groups);
  if (fields.has_contact) piece.cell_data += data_array("contact", contact);
  piece.point_data = field_arrays(fields, samples) +
                     array_of("normal", values_of(samples, &Sample::normal), in_space) +
                     array_of(fields.load.column(samples));
  return document(points, piece);
}

std::string field_vtu(const Scene& scene, const Fields& fields) {
  Piece piece{3, first_arrays(fields)};
  for (const std::array<int, 3>& triangle : scene.field.triangles) {
    piece.connectivity.insert(piece.connectivity.end(), triangle.begin(), triangle.end());
  }
  piece.point_data = field_arrays(fields, scene.field.samples);
  return document(scene.field.points, piece);
}

std::string path_vtu(const Records& records, const PathFile& file) {
  Piece piece{2, "Scalars=\"" + file.first_scalars + '"'};
  const std::vector<int>& paths = records["path"].as<int>();
  std::map<int, std::int32_t> last_of_path;
  for (std::int32_t point = 0; point < std::ssize(paths); ++point) {
    if (const auto [last, is_new] = last_of_path.try_emplace(paths[point], point); !is_new) {
      piece.connectivity.insert(piece.connectivity.end(), {last->second, point});
      last->second = point;
    }
  }
  for (const std::string& name : file.arrays) piece.point_data += array_of(records[name]);
  return document(values_of(records["position"].as<Point>(), to_complex), piece);
}

}  // namespace kerf::io
