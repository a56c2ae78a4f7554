// Puts the heap on transparent huge pages, where Linux gives them only on request.
//
// Hash tables and clause arenas touch much fresh memory, and at random. With pages of 2 MB instead of 4 KB, nearly all
// page faults and most misses of the address cache go away. Memory still comes from malloc: this file only replaces
// operator new and delete to tell the kernel about it. It is linked into the programs, never into the libraries.

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <new>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)

namespace {

constexpr std::size_t megabyte = std::size_t{1} << 20U;
constexpr std::size_t hugePage = 2 * megabyte;
/// The start of the heap keeps small pages, so that a tiny run does not wait for a huge one to be cleared.
constexpr std::size_t smallHeap = 1 * megabyte;
/// Malloc writes to new room before we can advise on it, which spoils one huge page. So the heap grows in long steps.
constexpr int heapStep = 32 * megabyte;
constexpr std::size_t largeBlock = 2 * hugePage;

/// Applies to the huge pages that lie wholly within the range. A refusal does no harm.
void advise(char* start, std::size_t size, int advice) {
    const std::size_t skipped = -reinterpret_cast<std::size_t>(start) % hugePage;
    if (size >= skipped + hugePage) {
        ::madvise(start + skipped, (size - skipped) / hugePage * hugePage, advice);
    }
}

class Heap {
public:
    Heap() {
        ::mallopt(M_TOP_PAD, heapStep);
        ::mallopt(M_MMAP_THRESHOLD, heapStep);
        ::mallopt(M_TRIM_THRESHOLD, 2 * heapStep);
    }

    void adviseIfMoved() {
        if (char* end = currentEnd(); end != advisedEnd_.load(std::memory_order_relaxed)) {
            advisedEnd_ = end;
            if (end > start_ + smallHeap) {
                advise(start_ + smallHeap, end - start_ - smallHeap, MADV_HUGEPAGE);
            }
        }
    }

private:
    static char* currentEnd() { return static_cast<char*>(::sbrk(0)); }

    char* start_ = currentEnd();
    std::atomic<char*> advisedEnd_ = start_;
};

} // namespace

void* operator new(std::size_t size) {
    static Heap heap;
    void* block = std::malloc(size);
    if (block == nullptr) {
        throw std::bad_alloc{};
    }
    heap.adviseIfMoved();
    if (size >= largeBlock) { // it may be a mapping of its own, or in the heap of another thread
        advise(static_cast<char*>(block), size, MADV_HUGEPAGE);
    }
    return block;
}

void operator delete(void* block) noexcept {
    std::free(block);
}

void operator delete(void* block, std::size_t size) noexcept {
    // What a growing table leaves behind is too small for its next step, and would only add to the peak.
    if (size >= largeBlock) {
        advise(static_cast<char*>(block), size, MADV_DONTNEED);
    }
    std::free(block);
}

#endif
