// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

// The order of every field and member here is part of the ABI.
// solhint-disable gas-struct-packing

enum Hook {
    Created,
    Mint,
    Burn,
    Transfer,
    TransferOwnership
}

/// @notice Who supplies an argument: the creator, the seller in advance, or the app with the totem's ticker.
enum ModActionFieldInputMode {
    DYNAMIC,
    STATIC,
    TOTEM
}

struct TotemDetails {
    bytes32 seed;
    uint8 decimals;
    string ticker;
    string name;
    string description;
    string image;
    string website;
}

/// @param isMinter The recipient is a minter mod. `amount` is its stock, and zero lets it mint without limit.
struct MintAllocation {
    address recipient;
    bool isMinter;
    uint256 amount;
    string label;
}

/// @notice The mods that run for each hook, in order.
struct TotemMods {
    address[] transfer;
    address[] mint;
    address[] burn;
    address[] created;
    address[] transferOwnership;
}

/// @param maxSupply Equal to `supply`, which already counts the stock of capped minters.
struct Totem {
    address creator;
    uint64 createdAt;
    uint64 updatedAt;
    bool isActive;
    uint256 supply;
    uint256 maxSupply;
    MintAllocation[] allocations;
    TotemMods mods;
    TotemDetails details;
}

struct TotemStats {
    uint64 mints;
    uint64 burns;
    uint64 transfers;
    uint64 holders;
}

struct RelayInfo {
    address relay;
    string standard;
}

/// @param needsUnlimited A creator may make it an unlimited minter. The flag itself grants nothing.
struct ModDetails {
    string name;
    string summary;
    string markdown;
    string image;
    string website;
    string websiteTickerPath;
    bool isMinter;
    bool needsUnlimited;
}

struct Mod {
    address mod;
    address seller;
    uint64 publishedAt;
    uint64 updatedAt;
    uint256 price;
    Hook[] hooks;
    ModDetails details;
}

/// @param min Zero for no bound, as with `max`.
/// @param isTotems People type whole totems, and the function takes base units.
struct ModActionField {
    string name;
    ModActionFieldInputMode mode;
    string value;
    string description;
    uint256 min;
    uint256 max;
    bool isTotems;
}

/// @param cost The native value to send with the call.
struct ModRequiredAction {
    string signature;
    ModActionField[] inputFields;
    uint256 cost;
    string reason;
}

/// @notice What it takes to license a mod, without its texts.
/// @param hookBits Bit `n` is set if it was published for the `Hook` of that number.
struct ModTerms {
    address seller;
    uint8 hookBits;
    bool isMinter;
    bool needsUnlimited;
    uint256 price;
}
