// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {Payments} from "../../shared/Payments.sol";
import {Rights} from "../../shared/Rights.sol";
import {SpentIds} from "../../shared/SpentIds.sol";
import {MintRequest} from "../../token/MintRequest.sol";
import {IHub} from "../IHub.sol";
import {TotemMod} from "../TotemMod.sol";
import {TotemsLibrary} from "../TotemsLibrary.sol";
import {MinterMod} from "./MinterMod.sol";

/// @notice `Token`'s errors for vouchers and signers, which reach a relay's callers from the voucher mod.
interface IVoucherErrors {
    error ModNotMinter(address mod);
    error OwnableUnauthorizedAccount(address account);
    error SaleRecipientInvalid(address recipient);
    error SignerBudgetExceeded(address signer, uint256 budget, uint256 quantity);
    error SignerBudgetTooLarge(uint256 budget, uint256 max);
    error SignerExpired(address signer, uint256 expiry, uint256 now);
    error SignerExpiryMissing(address signer, uint256 budget);
    error SignerExpiryTooLarge(uint256 expiry, uint256 max);
    error SignerIsZeroAddress();
    error VoucherExpired(uint256 end, uint256 now);
    error VoucherNotYetValid(uint256 start, uint256 now);
    error VoucherQuantityZero();
    error VoucherRecipientZero();
    error VoucherSignatureInvalid();
    error VoucherSpent(bytes32 uid);
    error VoucherStockTooLow(uint256 stock, uint256 quantity);
}

/// @notice Mints for vouchers that the totem's creator, or a signer with a budget from it, has signed.
/// @dev People call the totem's relay, which is trusted to pass on its caller and the voucher's digest.
contract VoucherMod is MinterMod, IVoucherErrors {
    struct Desk {
        SpentIds spent;
        /// @dev The owner flag marks a grant that a creator gave itself, which ends when the totem changes hands.
        mapping(address signer => Rights) grants;
    }

    mapping(bytes32 key => Desk) private _desks;

    /// @dev The one mint that `redeem` has just allowed, and who gets its native price.
    bytes32 private transient _allowedMint;
    address private transient _payee;

    error MintNeedsVoucher();
    error NotTheRelay(address caller);

    constructor(address hub, address payable seller) TotemMod(hub, seller) {}

    /// @notice Spends a voucher, and allows the mint that the relay asks the hub for next.
    function redeem(
        string memory ticker,
        MintRequest memory req,
        bytes32 digest,
        bytes memory signature
    ) external returns (address signer, address payee) {
        Desk storage desk = _deskForRelay(ticker);
        if (!desk.spent.trySpend(req.uid)) revert VoucherSpent(req.uid);
        address creator = TotemsLibrary.getCreator(totemsContract, ticker);
        signer = _identify(creator, digest, signature);
        bytes memory refusal = _refusal(ticker, req, signer, creator);
        if (refusal.length != 0) LowLevelCall.bubbleRevert(refusal);
        if (signer != creator) desk.grants[signer] = desk.grants[signer].lessBudget(req.quantity);

        payee = req.primarySaleRecipient == address(0) ? creator : req.primarySaleRecipient;
        _allowedMint = keccak256(abi.encode(ticker, req.to, req.quantity));
        _payee = payee;
    }

    function mint(string memory ticker, address minter, uint256 amount, string memory memo) external payable onlyHub {
        if (_allowedMint != keccak256(abi.encode(ticker, minter, amount))) revert MintNeedsVoucher();
        _allowedMint = 0;
        // Read first, since a transfer hook could redeem another voucher.
        address payee = _payee;
        TotemsLibrary.transfer(totemsContract, ticker, minter, amount, memo);
        if (msg.value != 0) Payments.collect(Payments.NATIVE, payee, msg.value);
    }

    function setSigner(string memory ticker, address caller, address signer, uint256 budget, uint256 expiry) external {
        Desk storage desk = _deskForCreator(ticker, caller);
        if (signer == address(0)) revert SignerIsZeroAddress();
        if (expiry == 0 && budget != 0) revert SignerExpiryMissing(signer, budget);
        if (expiry > type(uint48).max) revert SignerExpiryTooLarge(expiry, type(uint48).max);
        if (budget > type(uint192).max) revert SignerBudgetTooLarge(budget, type(uint192).max);
        Rights grant = Rights.wrap(0).withGrant(uint192(budget), uint48(expiry));
        desk.grants[signer] = signer == caller ? grant.asOwner() : grant;
    }

    function cancelVoucher(string memory ticker, address caller, bytes32 uid) external {
        if (!_deskForCreator(ticker, caller).spent.trySpend(uid)) revert VoucherSpent(uid);
    }

    function verify(
        string memory ticker,
        MintRequest memory req,
        bytes32 digest,
        bytes memory signature
    ) external view returns (bool success, address signer) {
        bool isSpent = _deskOf(ticker).spent.has(req.uid);
        address creator = TotemsLibrary.getCreator(totemsContract, ticker);
        signer = _identify(creator, digest, signature);
        success = !isSpent && _refusal(ticker, req, signer, creator).length == 0;
    }

    function signerOf(
        string memory ticker,
        address account
    ) external view returns (uint256 budget, uint256 expiry, bool isOwner) {
        Rights grant = _deskOf(ticker).grants[account];
        isOwner = account == TotemsLibrary.getCreator(totemsContract, ticker);
        if (isOwner || !grant.isOwner()) (budget, expiry) = (grant.budget(), grant.expiry());
    }

    function isVoucherSpent(string memory ticker, bytes32 uid) external view returns (bool) {
        return _deskOf(ticker).spent.has(uid);
    }

    /// @notice Vouchers are signed for the relay's address, so the totem needs one.
    function isSetupFor(string calldata ticker) external view override returns (bool) {
        return IHub(totemsContract).relayOf(ticker) != address(0);
    }

    /// @dev The error that an unspent voucher gets now, or nothing. It serves `redeem` and `verify`, so they agree.
    function _refusal(
        string memory ticker,
        MintRequest memory req,
        address signer,
        address creator
    ) private view returns (bytes memory refusal) {
        refusal = _termsRefusal(req);
        if (refusal.length != 0) return refusal;
        if (signer != creator) {
            refusal = _grantRefusal(_desks[TotemsLibrary.tickerToBytes(ticker)].grants[signer], signer, req.quantity);
            if (refusal.length != 0) return refusal;
        }
        uint256 stock = TotemsLibrary.mintable(totemsContract, ticker);
        if (req.quantity > stock) return abi.encodeWithSelector(VoucherStockTooLow.selector, stock, req.quantity);
    }

    /// @dev The caller is the relay, where proceeds would be lost.
    function _termsRefusal(MintRequest memory req) private view returns (bytes memory) {
        if (block.timestamp < req.validityStartTimestamp) {
            return abi.encodeWithSelector(VoucherNotYetValid.selector, req.validityStartTimestamp, block.timestamp);
        }
        if (block.timestamp > req.validityEndTimestamp) {
            return abi.encodeWithSelector(VoucherExpired.selector, req.validityEndTimestamp, block.timestamp);
        }
        if (req.quantity == 0) return abi.encodePacked(VoucherQuantityZero.selector);
        if (req.to == address(0)) return abi.encodePacked(VoucherRecipientZero.selector);
        if (req.price == 0) return "";
        if (req.primarySaleRecipient == msg.sender) {
            return abi.encodeWithSelector(SaleRecipientInvalid.selector, msg.sender);
        }
        if (Payments.isCurrency(req.currency)) return "";
        return abi.encodeWithSelector(Payments.CurrencyHasNoCode.selector, req.currency);
    }

    function _grantRefusal(Rights grant, address signer, uint256 quantity) private view returns (bytes memory) {
        if (grant.isNone() || grant.isOwner()) return abi.encodePacked(VoucherSignatureInvalid.selector);
        if (block.timestamp > grant.expiry()) {
            return abi.encodeWithSelector(SignerExpired.selector, signer, grant.expiry(), block.timestamp);
        }
        if (quantity <= grant.budget()) return "";
        return abi.encodeWithSelector(SignerBudgetExceeded.selector, signer, grant.budget(), quantity);
    }

    /// @dev A voucher does not name its signer, so the creator is the only contract that can be asked.
    function _identify(address creator, bytes32 digest, bytes memory signature) private view returns (address signer) {
        (signer, , ) = ECDSA.tryRecover(digest, signature);
        if (signer == creator || creator.code.length == 0) return signer;
        if (SignatureChecker.isValidERC1271SignatureNow(creator, digest, signature)) return creator;
    }

    function _deskForCreator(string memory ticker, address caller) private view returns (Desk storage desk) {
        desk = _deskForRelay(ticker);
        if (caller != TotemsLibrary.getCreator(totemsContract, ticker)) revert OwnableUnauthorizedAccount(caller);
    }

    function _deskForRelay(string memory ticker) private view returns (Desk storage) {
        if (msg.sender != IHub(totemsContract).relayOf(ticker)) revert NotTheRelay(msg.sender);
        return _deskOf(ticker);
    }

    function _deskOf(string memory ticker) private view returns (Desk storage) {
        if (!TotemsLibrary.isMinter(totemsContract, ticker, address(this))) revert ModNotMinter(address(this));
        return _desks[TotemsLibrary.tickerToBytes(ticker)];
    }
}
