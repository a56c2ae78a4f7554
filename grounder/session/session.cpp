#include "grounder/session/session.hpp"

#include "common/base/interrupted.hpp"
#include "grounder/analyse/checks.hpp"
#include "grounder/analyse/limits.hpp"
#include "grounder/analyse/misspelt_constants.hpp"
#include "grounder/analyse/misspelt_variables.hpp"
#include "grounder/analyse/safety.hpp"
#include "grounder/instantiate/instantiator.hpp"
#include "grounder/parse/loader.hpp"
#include "grounder/rewrite/magic_sets.hpp"
#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/evaluator.hpp"

namespace dlpa::grounder {
namespace {

void rewrite(Program& program) {
    warnOfGlobalsInTuples(program);
    expandPools(program);
    settleUndefinedChains(program);
    lowerHeads(program);
    lowerAggregates(program);
    splitChains(program);
    projectAnonymousVariables(program);
    addConsistencyConstraints(program);
    flattenTerms(program);
    numberVariables(program);
}

Dependencies analyse(Program& program, Extent extent) {
    std::vector<Diagnostic> errors;
    Dependencies dependencies = analyseDependencies(program, errors);
    ensureSafety(program, dependencies, errors);
    checkExternals(program, dependencies, errors);
    program.files.rejectAny(std::move(errors));
    warnOfUndefinedPredicates(program, extent);
    return dependencies;
}

} // namespace

class Session::State {
public:
    State(const Options& options, SymbolTable& symbols, ProgramSink& sink)
        : options_{options}, sink_{sink}, program_{symbols, options.warnings},
          instantiator_{program_, sink, options.profile != nullptr ? *options.profile : unwatched_, options.threads,
                        options.magnification} {
        program_.maxInt = options.maxInt;
        program_.evidence = {options.dialect, options.maxInt.has_value()};
    }

    void add(const Part& part, std::vector<SourceFile> files) {
        transact([&] {
            load(std::move(files));
            refuseWhatStepsLack();
        });
        isLoaded_ = true;
        Block& block = parts_[{part.name, part.parameters.size()}].emplace_back(Block{{}, program_.takeStatements()});
        for (const std::string& parameter : part.parameters) {
            block.parameters.push_back(program_.symbols.constant(parameter));
        }
    }

    bool ground(std::span<const PartInstance> parts, const std::stop_token& stop) {
        if (!isLoaded_) {
            add({}, {});
        }
        Dependencies dependencies;
        transact([&] {
            collect(parts);
            addTables();
            rewrite(program_);
            dependencies = analyse(program_, Extent::Step);
        });
        return instantiate(dependencies, stop);
    }

    bool groundWhole(std::vector<SourceFile> files, const std::stop_token& stop) {
        assert(!isLoaded_ && phase_ == Phase::Unsent);
        Dependencies dependencies;
        transact([&] {
            load(std::move(files));
            ConstantSpelling spelling{program_};
            substituteConstants(program_);
            addTables();
            std::move(spelling).check();
            rewrite(program_);
            dependencies = analyse(program_, Extent::WholeProgram);
            if (options_.magicSets && restrictToQuery(program_, dependencies)) {
                std::vector<Diagnostic> none;
                dependencies = analyseDependencies(program_, none);
                header_.onlyForQuery = true;
            }
        });
        isLoaded_ = true;
        return instantiate(dependencies, stop);
    }

    void finish() {
        if (phase_ == Phase::Unsent) {
            ground({}, {});
        }
        refuseIfOver();
        phase_ = Phase::Over;
        sink_.finish();
    }

    [[nodiscard]] const Statistics& statistics() const { return instantiator_.statistics(); }

private:
    enum class Phase : std::uint8_t { Unsent, BetweenSteps, Over };

    /// What one call has added to a part.
    struct Block {
        std::vector<Symbol> parameters;
        Statements statements;
    };

    void refuseIfOver() const {
        if (phase_ == Phase::Over) {
            throw Failure{"dlpa-ground", "this program is finished, or a step of it was cut short",
                          "start a new session"};
        }
    }

    /// Takes back what the work has done if it fails.
    template <class Work> void transact(Work work) {
        refuseIfOver();
        program_.rules.clear(); // of the step before
        const Declarations declarations = program_;
        const Header header = header_;
        const auto takeBack = [&] {
            program_.rules.clear();
            static_cast<Declarations&>(program_) = declarations;
            header_ = header;
        };
        try {
            work();
            program_.warnings.rejectIfErrors(); // before grounding, which a mistake can make endless
        } catch (const InstanceError& error) {
            takeBack();
            throw program_.files.error(error.diagnostic);
        } catch (...) {
            takeBack();
            throw;
        }
    }

    void load(std::vector<SourceFile> files) {
        if (!isLoaded_) {
            header_ = describeRequest(files, options_);
        } else if (phase_ == Phase::Unsent) {
            std::ranges::move(describeRequest(files, {}).inputs, std::back_inserter(header_.inputs));
        }
        Included included =
            loadSources(std::move(files), isLoaded_ ? std::vector<std::string>{} : options_.constants, program_);
        if (phase_ == Phase::Unsent) {
            std::ranges::move(included.files, std::back_inserter(header_.inputs));
            header_.dialect = nameOf(program_.dialect());
        }
        if (options_.includes != nullptr) {
            std::ranges::move(included.requests, std::back_inserter(*options_.includes));
        }
        checkLimits(program_);
        warnOfMisspeltVariables(program_);
    }

    void refuseWhatStepsLack() const {
        if (program_.firstExternal) {
            throw InstanceError{{*program_.firstExternal, "#external is not supported in a program in steps",
                                 "write a choice rule, and assume a value in each call"}};
        }
        if (const auto query = std::ranges::find(program_.rules, RuleKind::Query, &Rule::kind);
            query != program_.rules.end()) {
            throw InstanceError{
                {query->location, "a query is not supported in a program in steps", "put it to the solver instead"}};
        }
        if (header_.dialect != nameOf(program_.dialect())) {
            throw Failure{"dlpa-ground", "this part is not in the dialect that the earlier steps were read in",
                          "name the dialect when the session starts"};
        }
    }

    /// Makes copies of the parts the rules and facts of the program.
    void collect(std::span<const PartInstance> parts) {
        std::vector<Statements> instances;
        for (const auto& [name, arguments] : parts) {
            for (const Block& block : parts_[{name, arguments.size()}]) {
                Parameters parameters;
                for (std::size_t index = 0; index < arguments.size(); ++index) {
                    parameters.emplace(block.parameters[index], arguments[index]);
                }
                program_.add(block.statements);
                substituteConstants(program_, parameters);
                instances.push_back(program_.takeStatements());
            }
        }
        std::ranges::for_each(instances, [&](Statements& instance) { program_.add(std::move(instance)); });
    }

    /// They come with the first step, and after the constants, since a cell is data even if a #const has its name.
    void addTables() {
        if (phase_ == Phase::Unsent) {
            std::ranges::for_each(options_.tables, [&](const Table& table) { addFacts(table, program_); });
        }
    }

    bool instantiate(const Dependencies& dependencies, const std::stop_token& stop) {
        if (std::exchange(phase_, Phase::Over) == Phase::Unsent) {
            sink_.begin(header_);
        }
        try {
            instantiator_.runStep(dependencies, stop);
        } catch (const InstanceError& error) {
            throw program_.files.error(error.diagnostic);
        } catch (const Interrupted&) {
            return false;
        }
        program_.warnings.rejectIfErrors();
        phase_ = Phase::BetweenSteps;
        return true;
    }

    const Options& options_;
    ProgramSink& sink_;
    Program program_;
    Profile unwatched_{false};
    Instantiator instantiator_;
    Header header_;
    std::map<std::pair<std::string, std::size_t>, std::vector<Block>> parts_;
    bool isLoaded_ = false; ///< the definitions of the options have been read
    Phase phase_ = Phase::Unsent;
};

Session::Session(const Options& options, SymbolTable& symbols, ProgramSink& sink)
    : state_{std::make_unique<State>(options, symbols, sink)} {}

Session::~Session() = default;

void Session::add(const Part& part, std::vector<SourceFile> files) {
    state_->add(part, std::move(files));
}

bool Session::ground(std::span<const PartInstance> parts, const std::stop_token& stop) {
    return state_->ground(parts, stop);
}

bool Session::groundWhole(std::vector<SourceFile> files, const std::stop_token& stop) {
    return state_->groundWhole(std::move(files), stop);
}

void Session::finish() {
    state_->finish();
}

const Statistics& Session::statistics() const {
    return state_->statistics();
}

Statistics ground(std::vector<SourceFile> files, const Options& options, SymbolTable& symbols, ProgramSink& sink) {
    Session session{options, symbols, sink};
    session.groundWhole(std::move(files));
    session.finish();
    return session.statistics();
}

} // namespace dlpa::grounder
