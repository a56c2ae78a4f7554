#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/formats/exchange/exchange.hpp"
#include "common/formats/exchange/importer.hpp"

namespace dlpa {
namespace {

class SmodelsReader final : public StepReader {
public:
    SmodelsReader(LineReader& lines, GroundProgram& program) : lines_{lines}, importer_{program, "smodels"} {}

    bool readStep() override {
        if (std::exchange(isRead_, true)) {
            return false;
        }
        readSection([&](Integer type) {
            readRule(type);
            lines_.expectEnd();
        });
        readSection([&](Integer number) {
            const GroundLiteral named{importer_.atom(number, lines_.bytesRead())};
            importer_.show(lines_.rest().substr(std::min<std::size_t>(1, lines_.rest().size())), {&named, 1});
        });
        for (const std::string_view title : {"B+", "B-"}) {
            lines_.next();
            if (lines_.word() != title) {
                lines_.fail(formatted("{} is missing", title));
            }
            readAtoms([&](AtomId atom) { importer_.require(GroundLiteral{atom, title == "B-"}); });
        }
        lines_.next();
        if (lines_.rest().starts_with('E')) {
            readAtoms([&](AtomId atom) { importer_.setExternal(atom, ExternalValue::Free); });
            lines_.next();
        }
        lines_.integer(0); // the number of models wanted, which is for the command line to say
        lines_.expectEnd();
        if (!lines_.finished()) {
            throw Unsupported{"a further step of a program in smodels format"};
        }
        importer_.finish();
        return true;
    }

private:
    enum RuleType : std::uint8_t {
        Basic = 1,
        Cardinality = 2,
        Choice = 3,
        Weight = 5,
        Minimize = 6,
        Disjunctive = 8,
        Step = 90,
        External = 91,
        Release = 92,
    };

    /// Each line starts with a number, and a 0 ends the section.
    template <class Read> void readSection(Read read) {
        while (true) {
            lines_.next();
            const Integer first = lines_.integer(0, Importer::greatestAtom);
            if (first == 0) {
                return lines_.expectEnd();
            }
            read(first);
        }
    }

    template <class Use> void readAtoms(Use use) {
        readSection([&](Integer number) {
            lines_.expectEnd();
            use(importer_.atom(number, lines_.bytesRead()));
        });
    }

    void readRule(Integer type) {
        using Value = ExternalValue;
        switch (type) {
        case Basic:
        case Choice:
        case Disjunctive:
            readHead(type == Basic ? 1 : lines_.count());
            readBody(readSizes());
            return importer_.addRule(type == Choice ? HeadKind::Choice : HeadKind::Disjunction, head_, body_);
        case Cardinality:
        case Weight: return readWeightRule(type == Weight);
        case Minimize:
            lines_.integer(0, 0);
            readBody(readSizes());
            return importer_.minimize(level_++, readWeights(true));
        case Step: lines_.integer(0, 0); return;
        case External:
            readHead(1);
            return importer_.setExternal(head_[0],
                                         std::array{Value::False, Value::True, Value::Free}.at(lines_.integer(0, 2)));
        case Release: readHead(1); return importer_.setExternal(head_[0], Value::Released);
        default: throw Unsupported{formatted("the smodels rule type {}", type)};
        }
    }

    /// The bound stands before the sizes if there are weights, and after them if not.
    void readWeightRule(bool hasWeights) {
        readHead(1);
        Integer bound = hasWeights ? lines_.integer(0) : 0;
        const Sizes sizes = readSizes();
        bound = hasWeights ? bound : lines_.integer(0);
        readBody(sizes);
        importer_.addRule(HeadKind::Disjunction, head_,
                          std::array{importer_.weightBody(readWeights(hasWeights), bound)});
    }

    struct Sizes {
        std::size_t all;
        std::size_t negative;
    };

    Sizes readSizes() {
        const std::size_t all = lines_.count();
        return {all, static_cast<std::size_t>(lines_.integer(0, static_cast<Integer>(all)))};
    }

    AtomId atom() { return importer_.atom(lines_.integer(1, Importer::greatestAtom), lines_.bytesRead()); }

    void readHead(std::size_t size) {
        head_.resize(size);
        std::ranges::generate(head_, [&] { return atom(); });
    }

    void readBody(Sizes sizes) {
        body_.clear();
        while (body_.size() < sizes.all) {
            body_.emplace_back(atom(), body_.size() < sizes.negative);
        }
    }

    std::vector<WeightedGroundLiteral> readWeights(bool given) {
        std::vector<WeightedGroundLiteral> terms;
        terms.reserve(body_.size());
        for (const GroundLiteral literal : body_) {
            terms.push_back({literal, given ? lines_.integer(0) : 1});
        }
        return terms;
    }

    LineReader& lines_;
    Importer importer_;
    bool isRead_ = false;
    Integer level_ = 0;
    std::vector<AtomId> head_;
    std::vector<GroundLiteral> body_;
};

} // namespace

std::unique_ptr<StepReader> makeSmodelsReader(LineReader& lines, GroundProgram& program) {
    return std::make_unique<SmodelsReader>(lines, program);
}

} // namespace dlpa
