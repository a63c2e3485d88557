// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IFees} from "./IFees.sol";
import {Hook, MintAllocation, RelayInfo, Totem, TotemDetails, TotemMods, TotemStats} from "./Types.sol";

/// @notice The Totems protocol's hub. Functions take a ticker in any case; events and mods get it in upper case.
interface ITotems is IFees {
    event TotemCreated(string ticker, address indexed creator);
    /// @dev Changes no balance by itself: the `TotemTransferred` before it did.
    event TotemMinted(string ticker, address indexed minter, address mod, uint256 minted, uint256 payment);
    event TotemBurned(string ticker, address indexed owner, uint256 amount);
    /// @dev `from` is zero for new supply: an allocation, or what an unlimited minter issues.
    event TotemTransferred(string ticker, address indexed from, address indexed to, uint256 amount);
    event TotemOwnershipTransferred(string ticker, address indexed previousOwner, address indexed newOwner);
    event RelayAuthorized(string ticker, address indexed relay);
    event RelayRevoked(string ticker, address indexed relay);

    error CannotTransferToUnlimitedMinter();
    error CantSetLicense();
    error DescriptionTooLong(uint256 length);
    error EmptyImage();
    error InsufficientBalance(uint256 required, uint256 available);
    error InvalidAllocation(string message);
    error InvalidCursor();
    error InvalidSeed();
    error InvalidTickerChar(uint8 char);
    error InvalidTickerLength(uint256 length);
    error ModDoesntSupportHook(address mod, Hook hook);
    error ModMustSupportUnlimitedMinting(address mod);
    error ModNotMinter(address mod);
    error NameTooLong(uint256 length);
    error NameTooShort(uint256 length);
    error TooManyAllocations();
    error TooManyMods();
    error TotemAlreadyExists(string ticker);
    error TotemNotActive();
    error TotemNotFound(string ticker);
    error Unauthorized();
    error ZeroSupply();

    /// @notice Takes the base fee and the price of each distinct mod, minters included, and refunds the rest.
    function create(
        TotemDetails calldata details,
        MintAllocation[] calldata allocations,
        TotemMods calldata mods,
        address payable referrer
    ) external payable;

    /// @notice Asks a minter mod for totems, and passes it the whole value. The mod decides how many `minter` gets.
    function mint(
        address mod,
        address minter,
        string calldata ticker,
        uint256 amount,
        string calldata memo
    ) external payable;

    function burn(string calldata ticker, address owner, uint256 amount, string calldata memo) external;

    function transfer(string calldata ticker, address from, address to, uint256 amount, string calldata memo) external;

    function transferOwnership(string calldata ticker, address payable newOwner) external;

    function createRelay(
        string calldata ticker,
        address relayFactory,
        string calldata standard
    ) external returns (address relay);

    function addRelay(string calldata ticker, address relay, string calldata standard) external;

    function removeRelay(string calldata ticker, address relay) external;

    function setLicenseFromProxy(bytes32 tickerBytes, address mod) external;

    function getTotem(string calldata ticker) external view returns (Totem memory);

    function getTotems(string[] calldata tickers) external view returns (Totem[] memory);

    /// @notice A page of totems, oldest first, with the next cursor and whether more follow. Empty past the end.
    function listTotems(uint32 perPage, uint256 cursor) external view returns (Totem[] memory, uint256, bool);

    function getBalance(string calldata ticker, address account) external view returns (uint256);

    function getStats(string calldata ticker) external view returns (TotemStats memory);

    function isLicensed(string calldata ticker, address mod) external view returns (bool);

    function getRelays(string calldata ticker) external view returns (RelayInfo[] memory);

    function getRelayOfStandard(string calldata ticker, string calldata standard) external view returns (address);

    function totemList(uint256 index) external view returns (bytes32);

    function getProxyMod() external view returns (address);

    function proxyMod() external view returns (address);

    function marketContract() external view returns (address);

    /// @notice The hash of the ticker in upper case.
    function tickerToBytes(string calldata ticker) external pure returns (bytes32);
}
