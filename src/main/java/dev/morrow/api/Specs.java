package dev.morrow.api;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.plant.BadInputException;
import dev.morrow.service.LastFolder;
import dev.morrow.service.PlantCatalog;
import dev.morrow.store.Store;
import java.util.Optional;

/** Finds the plant.yaml of a request's plant. */
record Specs(Store store, PlantCatalog plants) {
    PlantSpec of(Api.Call call) {
        return specOrLast(call.plant()).orElseThrow(() -> noSuchPlant(call));
    }

    PlantFolder folder(Api.Call call) {
        PlantFolder folder = plants.folder(call.plant());
        if (!folder.files().containsKey(PlantFolder.SPEC)) {
            throw noSuchPlant(call);
        }
        return folder;
    }

    private static Problem noSuchPlant(Api.Call call) {
        return new Problem(404, "There is no plant " + call.plant() + ". It needs a plant.yaml first.");
    }

    /** A typo in plant.yaml must not cost what is sent before it is mended. */
    private Optional<PlantSpec> specOrLast(String plant) {
        try {
            return plants.spec(plant);
        } catch (BadInputException e) {
            return Optional.of(LastFolder.find(store, plant)
                    .flatMap(LastFolder::spec)
                    .orElseThrow(() -> new Problem(409, e.getMessage())));
        }
    }

    /** @param what is being sent, as its route calls it */
    void requireUnrenamed(String plant, String what) {
        LastFolder.find(store, plant).map(LastFolder::renamedTo).ifPresent(name -> {
            throw new Problem(
                    404, plant + " has been renamed. Send its " + what + " to /v1/plants/" + name + "/" + what + ".");
        });
    }
}
