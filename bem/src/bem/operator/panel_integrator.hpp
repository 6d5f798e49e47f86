#pragma once

#include <memory>
#include <span>

#include "bem/space/discretisation.hpp"

namespace kerf::bem {

inline Source source_of(const Discretisation& mesh, int element) {
  const Structure& structure = *mesh.structure;
  const Element& e = mesh.elements[element];
  return {&mesh.panels[e.panel], e.panel, structure.faces[e.face].sign,
          structure.region_of(e.face).size};
}

/// Integrates over one panel after another, each with the kernels of its own material. This is
/// where assembly and the fields meet the physics. Each thread needs its own.
class PanelIntegrator {
 public:
  explicit PanelIntegrator(double accuracy, InstructionSet instructions = widest_instructions())
      : accuracy_(accuracy), instructions_(instructions) {}

  /// As KernelIntegrator::prepare(). The physics must outlive this object.
  void prepare(const Physics& physics, const Source& source, std::span<const Target> targets,
               Quantity quantity) {
    if (std::exchange(physics_, &physics) != &physics)
      kernels_ = physics.make_integrator(accuracy_, instructions_);
    kernels_->prepare(source, targets, quantity);
  }

  void prepare(const Discretisation& mesh, int element, std::span<const Target> targets,
               Quantity quantity) {
    prepare(mesh.structure->physics_of(mesh.elements[element].face), source_of(mesh, element),
            targets, quantity);
  }

  /// Valid until the next call.
  Influence influence(Layer layer) { return kernels_->influence(layer); }

 private:
  double accuracy_;
  InstructionSet instructions_;
  const Physics* physics_ = nullptr;
  std::unique_ptr<KernelIntegrator> kernels_;
};

}  // namespace kerf::bem
