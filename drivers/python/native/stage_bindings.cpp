#include "drivers/clingo/help.hpp"
#include "drivers/python/native/bindings.hpp"
#include "drivers/python/native/unlocking.hpp"

namespace dlpa::python {
namespace {

/// Python's function gets one that prints the atoms, and may keep that for longer than it is of use.
decltype(clingo::Style::modelPrinter) printingThrough(const py::object& function) {
    if (function.is_none()) {
        return {};
    }
    // Its caller keeps it alive, and so there is no cycle that Python cannot see.
    return [weak = py::weakref{function}](const std::function<void()>& printAtoms) {
        const auto printer = std::make_shared<std::function<void()>>(printAtoms);
        const auto printIfDue = [held = std::weak_ptr{printer}] {
            const auto print = held.lock();
            print ? (*print)() : throw std::runtime_error{"a model's printer is only for use in print_model"};
        };
        withLock([&] { weak()(py::cpp_function{printIfDue}); });
    };
}

/// A ground program as text, which keeps that program alive.
struct Writer {
    Writer(std::shared_ptr<Controller> owner, std::string format, clingo::Reification reification)
        : controller{std::move(owner)}, text{controller->workspace().program(), std::move(format), reification} {}

    std::shared_ptr<Controller> controller;
    clingo::GroundText text;
};

std::unique_ptr<Writer> makeWriter(const std::shared_ptr<Controller>& controller, const std::string& format,
                                   bool components, bool steps) {
    if (format != "aspif" && format != "smodels" && format != "text" && format != "reify") {
        throw py::value_error{"no such format"};
    }
    controller->workspace().recordAssignments();
    return std::make_unique<Writer>(controller, format, clingo::Reification{components, steps});
}

void defineWriter(py::module_& module, ControllerClass& controller) {
    sealed(py::class_<Writer>{module, "Writer", py::is_final{}})
        .def("add_step",
             [](Writer& self) {
                 self.controller->workspace().closeStep();
                 self.text.addStep();
             })
        .def("add_rest",
             [](Writer& self) {
                 self.controller->workspace().closeStep();
                 if (self.text.lacksSomething()) {
                     self.text.addStep();
                 }
             })
        .def("write", [](Writer& self, py::handle path) {
            self.controller->requireUnoccupied();
            FileOutput output{bytesOf(path)};
            self.text.write(output);
            output.commit();
        });
    controller.def("writer", &makeWriter);
}

py::list filesOf(const Stage& stage) {
    py::list files;
    std::ranges::for_each(stage.request().files, [&](const std::string& name) { files.append(py::bytes{name}); });
    return files;
}

clingo::UserStatistic userStatisticOf(py::handle value, std::string name) {
    using Kind = clingo::UserStatistic::Kind;
    if (py::isinstance<py::float_>(value)) {
        return {std::move(name), Kind::Number, value.cast<double>()};
    }
    const auto keyFor = [](py::handle key) { return py::len(py::str{key}) == 0 ? " " : std::string{py::str{key}}; };
    clingo::UserStatistic group{std::move(name), py::isinstance<py::dict>(value) ? Kind::Map : Kind::Array};
    for (const py::handle part : value) {
        group.parts.push_back(group.kind == Kind::Array ? userStatisticOf(part, "")
                                                        : userStatisticOf(value[part], keyFor(part)));
    }
    return group;
}

template <class Work> int statusAfter(Work work) {
    int status = 0;
    withoutLock([&] { status = work(); });
    return status;
}

} // namespace

void defineStage(py::module_& module, ControllerClass& controller) {
    using Self = const Stage&;
    sealed(py::class_<Stage, std::shared_ptr<Stage>>{module, "Stage", py::is_final{}})
        .def("files", &filesOf)
        .def("settings", [](Self self) { return self.request().settings; })
        .def("ground_format",
             [](Self self) {
                 const clingo::Request& request = self.request();
                 return std::tuple{request.groundFormat, request.reification.components, request.reification.steps};
             })
        .def("show_statements", [](Self self) { return self.request().showStatements; })
        .def("time_limit", [](Self self) { return self.request().limits.seconds.value_or(0); })
        .def("help", [](Self self, std::string_view program) { return clingo::helpText(self.request().role, program); })
        .def("version", [](Self self) { return clingo::versionText(self.request().role); })
        .def("open", [](Stage& self, std::string banner, bool hasHead,
                        const py::object& printer) { self.open(std::move(banner), hasHead, printingThrough(printer)); })
        .def("set_user_statistics",
             [](Stage& self, const py::dict& values) {
                 std::vector<clingo::UserStatistic> statistics = userStatisticOf(values, "").parts;
                 withoutLock([&] { self.transcript().setUserStatistics(std::move(statistics)); });
             })
        .def("finish", [](Stage& self) { return statusAfter([&] { return self.finish(); }); })
        .def("interrupt",
             [](Stage& self, int signal) { return statusAfter([&] { return self.transcript().interrupt(signal); }); });
    module.def("make_stage", [](std::string_view role, const py::list& arguments) {
        return std::make_shared<Stage>(role, bytesOfEach(arguments));
    });
    defineWriter(module, controller);
}

} // namespace dlpa::python
