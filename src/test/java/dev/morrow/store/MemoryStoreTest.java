package dev.morrow.store;

class MemoryStoreTest extends StoreContract {
    @Override
    Store store() {
        return new MemoryStore();
    }
}
