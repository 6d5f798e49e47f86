// The headers of kerf::dealii in 0.1.0, used as a program would use them. tests/dealii includes
// this file, so that deal.II's headers are compiled only once.
#pragma once

#include <deal.II/base/function.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/mapping_q.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/numerics/vector_tools_interpolate.h>
#include <gtest/gtest.h>

#include <kerf/dealii/dirichlet_to_neumann.hpp>
#include <kerf/dealii/finite_element_field.hpp>
#include <kerf/dealii/function_field.hpp>
#include <kerf/dealii/geometry.hpp>
#include <kerf/dealii/quadrature.hpp>
#include <kerf/dealii/solution_function.hpp>

namespace released {

/// The default tolerance, 1e-6, of scales that reach 10 here.
constexpr double limit = 1e-5;

using Values = dealii::Vector<double>;
using Gradients = std::vector<dealii::Tensor<1, 2>>;

static_assert(kerf::PlaneFunction<const dealii::Functions::IdentityFunction<2>&>);
static_assert(std::derived_from<kerf::SolutionFunction, dealii::Function<2>> &&
              std::derived_from<kerf::QFinitePart, dealii::Quadrature<1>> &&
              std::derived_from<kerf::QLogarithm, dealii::Quadrature<1>>);
static_assert(std::copy_constructible<kerf::SolutionFunction> &&
              std::copyable<kerf::FiniteElementField> && std::copyable<kerf::DirichletToNeumann>);

/// One cell, the unit square, whose left, right, bottom and top have the ids 0 to 3.
class ReleasedAdapter : public testing::Test {
 protected:
  ReleasedAdapter() { dealii::GridGenerator::hyper_cube(mesh, 0, 1, true); }

  const dealii::MappingQ<2> mapping{1};
  const dealii::Functions::IdentityFunction<2> position;
  dealii::Triangulation<2> mesh;
};

TEST_F(ReleasedAdapter, Quadratures) {
  using kerf::Singularity;
  const dealii::Point<1> pole(0.25);
  EXPECT_NEAR(kerf::QFinitePart(1, pole).weight(0), std::log(3), limit);
  EXPECT_NEAR(kerf::QFinitePart(1, pole, 1, Singularity::in_weights).weight(0), -16.0 / 3, limit);
  EXPECT_NEAR(kerf::QFinitePart(1, pole, 1, Singularity::in_integrand).weight(0), -1.0 / 3, limit);
  EXPECT_NEAR(kerf::QLogarithm(1, {}).weight(0), -1, limit);
  EXPECT_NEAR(kerf::QLogarithm(1, {}, 2, Singularity::in_weights).weight(0), -1 - std::log(2),
              limit);
  EXPECT_THROW(kerf::QFinitePart(1, {}), kerf::quadrature::ArgumentError);
}

TEST_F(ReleasedAdapter, Geometry) {
  EXPECT_EQ(kerf::make_geometry(mapping, mesh, {0, 1, 2, 3}).groups().size(), 4);
  EXPECT_THROW((void)kerf::make_geometry(mapping, mesh, {7}), kerf::InputError);
  dealii::Triangulation<1, 2> line;
  dealii::GridGenerator::hyper_cube(line);
  EXPECT_EQ(kerf::make_geometry(dealii::MappingQ<1, 2>(1), line).groups().at(0), "0");
}

TEST_F(ReleasedAdapter, FunctionsInAndOut) {
  const kerf::SolveOptions options{.coverage = kerf::Coverage::everywhere};
  const dealii::Point<2> point(0.25, 0.5);
  EXPECT_EQ(kerf::scalar_field(position)({3, 4}, {}), 3);
  EXPECT_THROW((void)kerf::vector_field(position, 1), kerf::InputError);

  kerf::PotentialProblem potential(kerf::make_geometry(mapping, mesh));
  potential.set_potential("*", kerf::scalar_field(position, 1));
  const kerf::SolutionFunction scalar(kerf::solve(potential, options));
  EXPECT_NEAR(scalar.value(point), 0.5, limit);
  EXPECT_NEAR(scalar.gradient(point)[1], 1, limit);
  EXPECT_TRUE(std::isnan(scalar.value({1.25, 0.5})));
  EXPECT_THROW(kerf::SolutionFunction(kerf::solve(potential)), kerf::InputError);

  kerf::ElasticProblem elastic(kerf::make_geometry(mapping, mesh), {1, 0.25});
  elastic.set_displacement("*", kerf::vector_field(dealii::Functions::IdentityFunction<2>()));
  const kerf::SolutionFunctionOptions wide{0.5, -7};
  const kerf::SolutionFunction vector(kerf::solve(elastic, options),
                                      {.reach = wide.reach, .missing = wide.missing});
  std::vector<double> numbers(2);
  vector.value_list({{1.25, 0.5}, {2, 0.5}}, numbers);
  EXPECT_NEAR(numbers[0], 1.25, limit);
  EXPECT_EQ(numbers[1], -7);

  std::vector<Values> values(1, Values(2));
  vector.vector_value_list({point}, values);
  EXPECT_NEAR(values[0][1], 0.5, limit);
  vector.vector_value({0.5, 0.75}, values[0]);
  EXPECT_NEAR(values[0][1], 0.75, limit);

  std::vector<Gradients> gradients(1, Gradients(2));
  vector.vector_gradient_list({point}, gradients);
  EXPECT_NEAR(gradients[0][1][1], 1, limit);
  vector.gradient_list({point, point}, gradients[0], 1);
  EXPECT_NEAR(gradients[0][0][1], 1, limit);
  vector.vector_gradient(point, gradients[0]);
  EXPECT_NEAR(gradients[0][0][0], 1, limit);
}

TEST_F(ReleasedAdapter, FiniteElementField) {
  dealii::DoFHandler<2> dofs(mesh);
  dofs.distribute_dofs(dealii::FESystem<2>(dealii::FE_Q<2>(1), 2));
  Values values(dofs.n_dofs());
  dealii::VectorTools::interpolate(mapping, dofs, position, values);
  const kerf::FiniteElementField field(mapping, dofs, values);
  const kerf::FiniteElementField boxed(mapping, dofs, values,
                                       dealii::BoundingBox<2>({{0, 0}, {1, 1}}));
  const auto at = [](const kerf::ScalarField& scalar) { return scalar({1, 0.5}, {1, 0}); };
  EXPECT_NEAR(at(field.scalar()), 1, limit);
  EXPECT_NEAR(at(boxed.scalar(1)), 0.5, limit);
  EXPECT_NEAR(at(field.vector().y), 0.5, limit);
  EXPECT_NEAR(at(field.flux()), 1, limit);
  EXPECT_NEAR(at(field.flux({3}, 0)), 3, limit);

  const kerf::ElasticMaterial material{2, 0};  // The stress is 2 in every direction.
  EXPECT_NEAR(at(field.traction(material).x), 2, limit);
  EXPECT_NEAR(at(field.normal_stress(material)), 2, limit);
  EXPECT_NEAR(at(field.shear_stress(material)), 0, limit);
  EXPECT_THROW((void)field.vector(1), kerf::InputError);
  EXPECT_THROW((void)field.traction(material, 1), kerf::InputError);
  EXPECT_THROW((void)field.normal_stress(material, 1), kerf::InputError);
  EXPECT_THROW((void)field.shear_stress(material, 1), kerf::InputError);
}

TEST_F(ReleasedAdapter, DirichletToNeumann) {
  dealii::DoFHandler<2> dofs(mesh);
  dofs.distribute_dofs(dealii::FE_Q<2>(1));
  const kerf::DirichletToNeumann exterior(mapping, dofs, {0, 1, 2, 3});
  const std::vector<kerf::DirichletToNeumann::size_type>& indices = exterior.dofs();
  const dealii::FullMatrix<double>& matrix = exterior.matrix();
  EXPECT_TRUE(indices.size() == 4 && exterior.m() == 4 && exterior.n() == 4);
  EXPECT_EQ(exterior.locally_owned_domain_indices(), dofs.locally_owned_dofs());
  EXPECT_EQ(exterior.locally_owned_range_indices(), dofs.locally_owned_dofs());
  EXPECT_EQ(exterior.get_mpi_communicator(), dofs.get_communicator());
  EXPECT_NEAR(
      kerf::DirichletToNeumann(mapping, dofs, {0, 1, 2, 3}, {.conductivity = 3}).matrix()(0, 0),
      3 * matrix(0, 0), limit);

  const Values corner{1, 0, 0, 0};
  Values product(4);
  exterior.vmult(product, corner);
  exterior.vmult_add(product, corner);
  EXPECT_NEAR(product[0], 2 * matrix(0, 0), limit);
  exterior.Tvmult(product, corner);
  exterior.Tvmult_add(product, corner);
  EXPECT_NEAR(product[1], 2 * matrix(0, 1), limit);

  Values right_side(4);
  exterior.add_remote_flux(8, right_side);
  EXPECT_NEAR(right_side.mean_value(), 2, limit);
  EXPECT_NEAR(exterior.remote_constant(right_side), 2, limit);
  EXPECT_GT(exterior.remote_constant(right_side, 1), 2);  // The square's capacity is below 1.
}

}  // namespace released
