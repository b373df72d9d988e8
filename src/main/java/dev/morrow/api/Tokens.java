package dev.morrow.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Plant;
import dev.morrow.store.Digest;
import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import dev.morrow.store.Store;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Bearer tokens. A store keeps only their hashes, which is enough for 256 random bits. */
public final class Tokens {
    static final String PREFIX = "morrow_";

    private static final String FOLDER = "tokens/";
    private static final Pattern FORM = Pattern.compile(PREFIX + "([a-z0-9-]{1,40})_[0-9a-f]{64}");

    private final Documents documents;

    public record Token(String name, String sha256, Grant grant, Instant createdAt) {}

    public Tokens(Store store) {
        this.documents = new Documents(store);
    }

    private static Key<Token> key(String name) {
        if (!Plant.isName(name)) {
            throw new BadInputException("the token name " + BadInputException.quote(name)
                    + " cannot be used. Use up to 40 of a-z, 0-9 and -.");
        }
        return Key.of(FOLDER + name + ".json", "token", Token.class, "Revoke it, and create it again");
    }

    /** Returns the token itself, which cannot be seen again. */
    public String create(String name, Grant grant, Instant now) {
        String secret = PREFIX + name + "_" + secret();
        Token ours = new Token(name, Digest.of(secret.getBytes(UTF_8)), grant, now);
        if (!documents.update(key(name), existing -> existing.orElse(ours)).equals(ours)) {
            throw new BadInputException(
                    "there is a token named " + name + " already. Revoke it first, or choose another name.");
        }
        return secret;
    }

    public static String secret() {
        byte[] random = new byte[32];
        new SecureRandom().nextBytes(random);
        return HexFormat.of().formatHex(random);
    }

    public List<Token> list() {
        return documents.store().list(FOLDER).stream()
                .map(path -> path.substring(FOLDER.length()).replace(".json", ""))
                .filter(Plant::isName)
                .flatMap(name -> documents.find(key(name)).stream())
                .toList();
    }

    public void revoke(String name) {
        if (documents.store().read(key(name).path()).isEmpty()) {
            throw new BadInputException("there is no token named " + name + ". `morrow token list` shows them.");
        }
        documents.store().delete(key(name).path());
    }

    /** Every token for the one plant is then for the other. Says how many they were. */
    public int renamePlant(String from, String to) {
        List<Token> concerned = list().stream()
                .filter(token -> token.grant.plants().contains(from))
                .toList();
        for (Token token : concerned) {
            List<String> plants = token.grant.plants().stream()
                    .map(plant -> plant.equals(from) ? to : plant)
                    .distinct()
                    .toList();
            Grant grant = new Grant(token.grant.readOnly(), plants, token.grant.sendOnly());
            documents.update(key(token.name), unused -> new Token(token.name, token.sha256, grant, token.createdAt));
        }
        return concerned.size();
    }

    public Optional<Grant> verify(String secret) {
        Matcher form = FORM.matcher(secret);
        return form.matches() && Plant.isName(form.group(1))
                ? documents
                        .findIntact(key(form.group(1)))
                        .filter(token -> matches(secret, token.sha256))
                        .map(Token::grant)
                : Optional.empty();
    }

    /** In a time that does not depend on how much of it is right. */
    public static boolean matches(String secret, String sha256) {
        return MessageDigest.isEqual(Digest.of(secret.getBytes(UTF_8)).getBytes(UTF_8), sha256.getBytes(UTF_8));
    }
}
