// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {Payments} from "../../shared/Payments.sol";
import {IModBurn, IModMinter} from "../Hooks.sol";
import {RelayBase} from "../relay/RelayBase.sol";
import {TotemMod} from "../TotemMod.sol";
import {TotemsLibrary} from "../TotemsLibrary.sol";
import {Totem} from "../Types.sol";

/// @notice Backs a totem with an ERC-20, whole token for whole token: minting deposits it and burning withdraws it.
/// @dev Each totem's backing covers its supply. Assumes that the underlying never lowers a balance unasked.
contract WrapperMod is TotemMod, IModMinter, IModBurn, ReentrancyGuardTransient {
    /// @dev `totemStep` base units of the totem are worth `tokenStep` of the underlying. One of the two is 1.
    struct Vault {
        IERC20 token;
        uint128 totemStep;
        uint128 tokenStep;
        uint256 backing;
    }

    uint256 private constant MAX_DECIMALS = 36;
    bytes5 private constant SEND_PREFIX = "send:";

    mapping(bytes32 key => Vault) private _vaults;

    event UnderlyingSet(bytes32 indexed tickerBytes, address indexed token);

    error AmountTooPrecise(uint256 amount, uint256 step);
    error NothingArrived(uint256 value);
    error WithdrawalCostsMore(uint256 cost, uint256 burned);

    constructor(address hub, address payable seller) TotemMod(hub, seller) {}

    /// @notice Names the underlying, once and for good.
    function setup(string memory ticker, address token) external onlyCreator(ticker) onlyLicensed(ticker) {
        (bool valid, string memory reason) = canSetup(ticker, token);
        // solhint-disable-next-line gas-custom-errors
        require(valid, reason);
        uint256 ours = TotemsLibrary.getTotem(totemsContract, ticker).details.decimals;
        uint256 theirs = _decimalsOf(token);
        uint256 shared = Math.min(ours, theirs);
        bytes32 key = TotemsLibrary.tickerToBytes(ticker);
        _vaults[key] = Vault(IERC20(token), uint128(10 ** (ours - shared)), uint128(10 ** (theirs - shared)), 0);
        emit UnderlyingSet(key, token);
    }

    /// @notice Takes the worth of `amount` from the minter, who has approved it, and issues the worth of what arrived.
    function mint(
        string memory ticker,
        address minter,
        uint256 amount,
        string memory memo
    ) external payable onlyHub nonReentrant {
        Payments.collectNothing();
        Vault storage vault = _vaultOf(ticker);
        TotemsLibrary.transfer(totemsContract, ticker, minter, _deposit(vault, minter, _worthOf(vault, amount)), memo);
    }

    /// @notice Sends the owner the worth of what it burned. Where the underlying charges a fee on top, the memo
    /// `send:<base units of the underlying>` names less, so that the rest covers the fee and nobody else bears it.
    function onBurn(
        string memory ticker,
        address owner,
        uint256 amount,
        string memory memo
    ) external onlyHub nonReentrant {
        Vault storage vault = _vaultOf(ticker);
        uint256 worth = _worthOf(vault, amount);
        uint256 value = worth;
        if (bytes5(bytes(memo)) == SEND_PREFIX) value = Strings.parseUint(memo, SEND_PREFIX.length, bytes(memo).length);

        uint256 before = _held(vault);
        SafeERC20.safeTransfer(vault.token, owner, value);
        uint256 departed = Math.saturatingSub(before, _held(vault));
        if (departed > worth) revert WithdrawalCostsMore(departed, worth);
        vault.backing -= departed;
    }

    /// @notice In the underlying's base units.
    function backingOf(string calldata ticker) external view returns (uint256) {
        return _vaults[TotemsLibrary.tickerToBytes(ticker)].backing;
    }

    function isSetupFor(string calldata ticker) external view override returns (bool) {
        return underlyingOf(ticker) != address(0);
    }

    function underlyingOf(string memory ticker) public view returns (address) {
        return address(_vaults[TotemsLibrary.tickerToBytes(ticker)].token);
    }

    /// @notice With the empty ticker, it checks the token alone.
    function canSetup(string memory ticker, address token) public view returns (bool valid, string memory reason) {
        (bool hasBalances, ) = _ask(token, abi.encodeCall(IERC20.balanceOf, (address(this))));
        if (token.code.length == 0 || !hasBalances) return (false, "That address is not an ERC-20 token.");
        if (_decimalsOf(token) > MAX_DECIMALS) return (false, "That token has more than 36 decimals.");
        if (_issuesHere(token)) return (false, "That token is itself a totem of this wrapper.");
        if (bytes(ticker).length == 0) return (true, "");
        if (underlyingOf(ticker) != address(0)) return (false, "This totem already wraps a token.");
        reason = _flawOf(TotemsLibrary.getTotem(totemsContract, ticker));
        valid = bytes(reason).length == 0;
    }

    /// @return issued The totems that the deposit is worth, rounded down.
    function _deposit(Vault storage vault, address from, uint256 value) private returns (uint256 issued) {
        uint256 before = _held(vault);
        SafeERC20.safeTransferFrom(vault.token, from, address(this), value);
        uint256 arrived = Math.saturatingSub(_held(vault), before);
        issued = (arrived / vault.tokenStep) * vault.totemStep;
        if (issued == 0) revert NothingArrived(value);
        vault.backing += arrived;
    }

    /// @dev Allocations and hook lists never change. Any other allocation, the proxy mod's too, would be supply that
    /// nobody deposited for, and a burn hook that is listed twice would pay twice.
    function _flawOf(Totem memory totem) private view returns (string memory) {
        if (totem.allocations.length != 1 || totem.allocations[0].recipient != address(this)) {
            return "The wrapper must be the totem's only allocation.";
        }
        if (totem.allocations[0].amount != 0) return "The wrapper must be an unlimited minter, with no stock.";
        uint256 listed;
        for (uint256 i = 0; i < totem.mods.burn.length; ++i) if (totem.mods.burn[i] == address(this)) ++listed;
        if (listed != 1) return "The wrapper must be among the totem's burn hooks, once.";
        return totem.details.decimals > MAX_DECIMALS ? "The totem has more than 36 decimals." : "";
    }

    /// @dev The hub sends no totem to its own unlimited minter, so such a token could never be deposited.
    function _issuesHere(address token) private view returns (bool) {
        (, uint256 itsHub) = _ask(token, abi.encodeCall(RelayBase.hub, ()));
        if (itsHub != uint160(totemsContract)) return false;
        return TotemsLibrary.isMinter(totemsContract, RelayBase(token).ticker(), address(this));
    }

    function _vaultOf(string memory upperTicker) private view returns (Vault storage vault) {
        vault = _vaults[keccak256(bytes(upperTicker))];
        if (address(vault.token) == address(0)) revert NotSetUp(upperTicker);
    }

    /// @dev Refuses an amount that the underlying cannot express, so that nothing is lost to rounding.
    function _worthOf(Vault storage vault, uint256 amount) private view returns (uint256) {
        if (amount % vault.totemStep != 0) revert AmountTooPrecise(amount, vault.totemStep);
        return (amount / vault.totemStep) * vault.tokenStep;
    }

    function _held(Vault storage vault) private view returns (uint256) {
        return vault.token.balanceOf(address(this));
    }

    function _decimalsOf(address token) private view returns (uint256) {
        (bool answered, uint256 places) = _ask(token, abi.encodeCall(IERC20Metadata.decimals, ()));
        return answered ? places : 18;
    }

    function _ask(address token, bytes memory question) private view returns (bool answered, uint256 number) {
        (bool ok, bytes memory reply) = token.staticcall(question);
        answered = ok && reply.length >= 32;
        if (answered) number = abi.decode(reply, (uint256));
    }
}
